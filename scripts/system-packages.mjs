import { Failure, say } from "./cli.mjs";
import { findOnPath, probe, run } from "./commands.mjs";

export const isRoot = process.getuid?.() === 0;

export const hasApt = process.platform === "linux" && findOnPath("apt-get") !== undefined;

/**
 * Installs the Debian packages that are missing. Anyone but root is given the command instead.
 * @param {string[]} packages
 */
export function installSystemPackages(packages) {
  const missing = packages.filter((name) => !probe("dpkg-query", ["--status", name])?.includes("ok installed"));
  if (missing.length === 0) return;
  const install = ["install", "--yes", "--no-install-recommends", ...missing];
  if (!isRoot) {
    const command = `apt-get update && apt-get ${install.join(" ")}`;
    throw new Failure(`system packages are missing. Run this as root, then try again:\n\n  ${command}\n`);
  }
  say(`installing ${missing.join(", ")}`);
  run("apt-get", ["update"]);
  run("apt-get", install, { env: { DEBIAN_FRONTEND: "noninteractive" } });
}
