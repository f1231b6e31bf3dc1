import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { run } from "../support/command.js";
import { BAKERY_WITH_MARKUP, MARKUP } from "../support/projects.js";
import { scratch } from "../support/scratch.js";

let browser: Browser;

beforeAll(async () => {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
});
afterAll(() => browser?.close());

async function openReport(width = 1200) {
  const folder = scratch(BAKERY_WITH_MARKUP);
  run(folder, ["--fix", "--unsafe-fixes", "--report", "review.html"]);
  // The page's own policy is lifted, so that it is the escaping that is tested.
  const page = await browser.newPage({ bypassCSP: true, viewport: { width, height: 800 } });
  const requests: string[] = [];
  page.on("request", (request) => void requests.push(request.url()));
  const url = pathToFileURL(join(folder, "review.html")).href;
  await page.goto(url);
  return { page, otherRequests: requests.filter((request) => request !== url) };
}

it("shows markup in strings, comments and file names as text, and loads nothing", async () => {
  const { page, otherRequests } = await openReport();
  expect(await page.evaluate("window.injected")).toBeUndefined();
  expect(await page.locator(`script, img, a:not([href^="#"])`).count()).toBe(0);
  expect(otherRequests).toEqual([]);
  expect(await page.locator("#unsafe").innerText()).toContain(MARKUP);
  expect(await page.locator("#mechanical").innerText()).toContain("<img src=x onerror=alert(1)> `|.cdc");
});

it("puts the dangerous first, and folds the mechanical", async () => {
  const { page } = await openReport();
  const titles = [
    "Who can use what",
    "Entitlements added",
    "Unsafe fixes",
    "Behaviour warnings",
    "Left to do",
    "Files",
    "Mechanical changes",
  ];
  expect(await page.locator("h2").allInnerTexts()).toEqual(titles);
  expect(await page.locator("#entitlements").innerText()).toMatch(/redeem[^]*web\/redeem\.js/);

  const fold = page.locator("#mechanical details", { hasText: "scripts/count_stamps.cdc" });
  const added = fold.locator(".added").first();
  expect(await added.isVisible()).toBe(false);
  await fold.locator("summary").click();
  expect(await added.isVisible()).toBe(true);
  expect(await added.innerText()).toContain("access(all) fun main");
});

it("leads from the index of files to what it says about each", async () => {
  const { page } = await openReport();
  const row = page.locator("#files tr", { hasText: "contracts/Bakery.cdc" });
  await row.getByRole("link", { name: "lost check" }).click();
  expect(await page.locator(":target").innerText()).toMatch(/^Lost check[^]*emit CardDiscarded[^]*destroy self.stamps/);
});

it("fits a phone's width", async () => {
  const { page } = await openReport(390);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(390);
});
