import { defineConfig } from "vitest/config";

/** For scripts/check-vsix, which unpacks the extension. */
export default defineConfig({ test: { include: ["test/editors/vsix.check.ts"], testTimeout: 60_000 } });
