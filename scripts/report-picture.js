// Usage: node scripts/report-picture.js CHROMIUM
// Takes the tutorial's picture of the review report. It needs the build: `npm run build`.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { root } from "./build/bundle.js";

const scratch = mkdtempSync(join(tmpdir(), "cadence-migrate-"));
const cwd = join(scratch, "bakery");
cpSync(join(root, "examples", "bakery"), cwd, { recursive: true });
const author = ["-c", "user.name=example", "-c", "user.email=example@example.com"];
for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Old code"]]) spawnSync("git", args, { cwd });
spawnSync(process.execPath, [join(root, "dist", "cli.js"), "--fix", "--report", "review.html"], { cwd });

const browser = await chromium.launch({ executablePath: process.argv[2], args: ["--disable-quic"] });
const page = await browser.newPage({ viewport: { width: 1150, height: 1200 } });
await page.goto(pathToFileURL(join(cwd, "review.html")).href);
const { y, height } = await page.locator("#entitlements").boundingBox();
const clip = { x: 0, y: 0, width: 1150, height: y + height + 20 };
await page.screenshot({ path: join(root, "docs", "report.png"), clip });
await browser.close();
rmSync(scratch, { recursive: true });
