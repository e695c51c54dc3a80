// node scripts/install-tools.mjs <wasm-bindgen's version>
// A script of its own, so that the build can run it beside Cargo.
import { bindingsGenerator } from "./cargo-tools.mjs";
import { main } from "./cli.mjs";
import { installNpmPackages } from "./npm-packages.mjs";

await main(() => {
  installNpmPackages();
  bindingsGenerator(process.argv[2]);
});
