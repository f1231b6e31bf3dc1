import { defineConfig } from "vitest/config";

/** Apart from `npm test`, which needs only Node. */
export default defineConfig({
  test: {
    include: ["test/browser/*.test.ts"],
    globalSetup: "test/cli/build-command.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
