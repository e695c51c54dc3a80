import { defineConfig } from "@playwright/test";
import { chromiumFlags, headlessChromium } from "./scripts/browsers.mjs";

export default defineConfig({
  testDir: "tests/page",
  testMatch: "*.spec.ts",
  globalSetup: "./scripts/page-test-server.mjs",
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  fullyParallel: true,
  workers: 2,
  timeout: 60_000,
  use: {
    // Each worker reads this file anew, after the global set-up has started the server.
    baseURL: process.env.MARKERFIT_TEST_URL,
    launchOptions: { executablePath: headlessChromium(), args: chromiumFlags },
    screenshot: "only-on-failure",
    viewport: { width: 1280, height: 720 },
  },
});
