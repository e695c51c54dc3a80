import { defineConfig, mergeConfig } from "vite";
import { buildTargets } from "./scripts/browser-support/least.mjs";
import { earlySite } from "./scripts/early-site.mjs";
import { includes } from "./scripts/includes.mjs";
import { securityPolicy } from "./scripts/policy.mjs";
import { singleFile } from "./scripts/single-file.mjs";
import { onlyNoticedPackages, siteNotices } from "./scripts/site-notices.mjs";

/** @type {import("vite").UserConfig} */
const site = {
  base: "./",
  publicDir: false,
  // Every browser that has wasm SIMD and module workers can do without the polyfill.
  // The one large chunk is three.js, which loads late.
  build: { target: buildTargets, modulePreload: { polyfill: false }, chunkSizeWarningLimit: 600 },
  worker: { format: "es", plugins: () => [onlyNoticedPackages()] },
};

export default defineConfig(({ mode }) => {
  const inline = mode === "single-file";
  const form = inline ? singleFile() : mode === "early" ? earlySite() : {};
  const plugins = [includes(), siteNotices({ inline }), onlyNoticedPackages(), securityPolicy({ inline })];
  return mergeConfig(mergeConfig(site, form), { plugins });
});
