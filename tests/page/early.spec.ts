// What `npm start` serves while the package's module is still compiling. Here the test says when that build ends.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { build } from "vite";
import { serve } from "../../pkg/cli/server.js";
import { earlyAnswers } from "../../scripts/early-site.mjs";
import { root } from "../../scripts/paths.mjs";
import { Driver, SPIKE, table } from "./driver.js";

const test = base.extend({
  folder: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const outDir = mkdtempSync(join(tmpdir(), "markerfit-early-"));
      await build({ root, mode: "early", build: { outDir, emptyOutDir: true } });
      await use(outDir);
      rmSync(outDir, { recursive: true });
    },
    { scope: "worker" },
  ],
  early: async ({ page, folder }, use) => {
    let endBuild: (built: boolean) => void;
    const building = new Promise((resolve) => {
      endBuild = resolve;
    });
    const { server, url } = await serve(earlyAnswers(building, { folder, patience: 2000 }), 0);
    const app = new Driver(page);
    await app.visit(url);
    await use({ app, url, endBuild });
    server.closeAllConnections();
    server.close();
  },
});

const askedAgain = (page, file) => page.waitForRequest((request) => request.url().endsWith(`${file}?round=1`));

/** The address of a link to a surface, made on the finished site. */
async function surfaceLink(browser, baseURL, url) {
  const other = new Driver(await browser.newPage());
  await other.visit(baseURL);
  await other.example("Three peaks, on box splines");
  await expect(other.page.locator("#error-key")).toBeVisible({ timeout: 30_000 });
  const { hash } = new URL(await other.link());
  await other.page.close();
  return url + hash;
}

test("curves work at once, and a file waits for the build without a reload", async ({ early, page }) => {
  const { app, endBuild } = early;
  await app.type("degree", 2);
  const rmse = await app.result("ls-rmse");
  const held = askedAgain(page, ".wasm");
  await app.pick(table(SPIKE), "spike.csv");
  await expect(page.getByText("Reading spike.csv…")).toBeVisible();
  await held;
  endBuild(true);
  await expect(page.locator("#scene-name")).toHaveText("spike.csv", { timeout: 30_000 });
  await app.press("ControlOrMeta+z");
  expect(await app.result("ls-rmse")).toBe(rmse);
});

test("a link to a surface waits for the build", async ({ early, page, browser, baseURL }) => {
  test.slow();
  const link = await surfaceLink(browser, baseURL, early.url);
  await page.goto("about:blank");
  const held = askedAgain(page, ".wasm");
  await page.goto(link, { waitUntil: "commit" });
  await held;
  early.endBuild(true);
  await expect(page.locator("#ls-rmse")).toHaveText(/\d/, { timeout: 30_000 });
  await expect(page.locator("#error-key")).toBeVisible();
});

test("an open page outlives the build, and a new visit gets the finished site", async ({ early, page }) => {
  const { app, url, endBuild } = early;
  const single = fetch(`${url}markerfit.html`, { method: "HEAD" });
  endBuild(true);
  expect((await single).status).toBe(200);
  await app.example("Three peaks, on box splines");
  await expect(page.locator("#error-key")).toBeVisible({ timeout: 30_000 });
  await app.visit(url);
  await expect(page.locator("script[src]")).toHaveAttribute("src", /assets\//);
});

test("a failed build is reported in the page, where curves still work", async ({ early, page }) => {
  const { app, endBuild } = early;
  await app.pick(table(SPIKE), "spike.csv");
  await expect(page.getByText("Reading spike.csv…")).toBeVisible();
  endBuild(false);
  await expect(page.getByText(/failed to build; see the terminal/).first()).toBeVisible();
  const rmse = await app.result("ls-rmse");
  await app.type("degree", 1);
  expect(await app.result("ls-rmse")).not.toBe(rmse);
});

test("a failed build is reported to a link to a surface", async ({ early, page, browser, baseURL }) => {
  test.slow();
  const link = await surfaceLink(browser, baseURL, early.url);
  early.endBuild(false);
  await page.goto("about:blank");
  await page.goto(link, { waitUntil: "commit" });
  await expect(page.getByText(/failed to build; see the terminal/).first()).toBeVisible({ timeout: 30_000 });
});
