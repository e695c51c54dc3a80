import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Failure } from "./cli.mjs";
import { findOnPath } from "./commands.mjs";
import { hasApt, installSystemPackages, isRoot } from "./system-packages.mjs";

/** Keeps Chromium off the GPU and from calling its own services, which a closed network refuses. */
export const chromiumFlags = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-gpu",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];

export function chromium() {
  return findOrInstall("CHROMIUM", ["chromium", "chromium-browser", "google-chrome", "chrome"], "chromium");
}

/** Chromium without its own windows and tabs, which opens a page in half the time. Where there is none, Chromium. */
export function headlessChromium() {
  const name = "chromium-headless-shell";
  if (process.env.CHROMIUM) return chromium();
  if (!findOnPath(name) && hasApt && isRoot) installSystemPackages([name]);
  return findOnPath(name) ?? chromium();
}

export function chromedriver() {
  return findOrInstall("CHROMEDRIVER", ["chromedriver"], "chromium-driver");
}

export function webKitDriver() {
  return findOrInstall("WEBKITDRIVER", ["WebKitWebDriver"], "webkit2gtk-driver");
}

/** WebKitGTK has no headless mode. */
export function xvfb() {
  return findOrInstall("XVFB", ["Xvfb"], "xvfb");
}

export function firefox() {
  return findOrInstall("FIREFOX", ["firefox", "firefox-esr"], "firefox-esr");
}

/**
 * @param {string} setting the environment variable that may hold the program's path
 * @param {string[]} names what it may be called on PATH
 * @param {string} debianPackage
 */
function findOrInstall(setting, names, debianPackage) {
  const chosen = process.env[setting];
  if (chosen) {
    if (!existsSync(chosen)) throw new Failure(`${setting} is "${chosen}", which does not exist`);
    return resolve(chosen);
  }
  const search = () => names.map(findOnPath).find(Boolean);
  if (!search() && hasApt) installSystemPackages([debianPackage]);
  const found = search();
  if (!found) throw new Failure(`${names[0]} is not on PATH. Install it, or set ${setting} to its path`);
  return found;
}
