import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { chromium as playwright } from "@playwright/test";
import { chromium, chromiumFlags } from "../browsers.mjs";
import { say } from "../cli.mjs";
import { root } from "../paths.mjs";
import { SUBJECTS, settled } from "./subjects.mjs";

const FOLDER = join(root, "docs", "pictures");

/** Photographs the built site for the docs, each subject in a fresh page, and removes any other picture. */
export async function takePictures() {
  const { serveSite } = await import("../../pkg/cli/server.js");
  // Subpixel text has coloured fringes once a picture is scaled.
  const args = [...chromiumFlags, "--disable-lcd-text"];
  const browser = await playwright.launch({ executablePath: chromium(), args });
  const { server, url } = await serveSite(0);
  try {
    mkdirSync(FOLDER, { recursive: true });
    for (const [file, arrange] of Object.entries(SUBJECTS)) {
      const page = await browser.newPage({
        viewport: { width: 1280, height: 720 },
        deviceScaleFactor: 1.5,
        colorScheme: "light",
        reducedMotion: "reduce",
        locale: "en-GB",
      });
      await page.goto(url);
      await settled(page);
      const part = await arrange(page);
      await settled(page);
      const { length } = await (part ?? page).screenshot({ path: join(FOLDER, file), type: "webp", quality: 75 });
      say(`${file}: ${Math.round(length / 1000)} kB`);
      await page.context().close();
    }
    for (const file of readdirSync(FOLDER)) if (!(file in SUBJECTS)) rmSync(join(FOLDER, file));
  } finally {
    server.close();
    await browser.close();
  }
}
