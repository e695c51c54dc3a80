// npm run bench -- [fits | loops | surfaces | scaling | unsorted | automatic | growth | rules | shapes | optimal
//   | knots | accuracy]...
import { cpus } from "node:os";
import { buildPackage } from "../scripts/build-steps.mjs";
import { main, runParts } from "../scripts/cli.mjs";
import { printTable } from "./table.mjs";

await main(async () => {
  buildPackage();
  // What imports the package must wait until it is built.
  const { raceFits, raceLoops, raceSurfaces } = await import("./beside-peers.mjs");
  const { raceAutomaticSizes, raceOrders, raceSizes } = await import("./scaling.mjs");
  const { compareAccuracy, raceAutomatic } = await import("./automatic.mjs");
  const { raceOptimal, raceRules, raceShapes } = await import("./rules.mjs");
  const { compareKnots } = await import("./knots.mjs");
  await (await import("markerfit")).init();
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  const rows = {
    fits: raceFits,
    loops: raceLoops,
    surfaces: raceSurfaces,
    scaling: raceSizes,
    unsorted: raceOrders,
    automatic: raceAutomatic,
    growth: raceAutomaticSizes,
    rules: raceRules,
    shapes: raceShapes,
    optimal: raceOptimal,
  };
  const partsAreNamed = process.argv.length > 2;
  await runParts(partsAreNamed ? { ...rows, knots: compareKnots, accuracy: compareAccuracy } : rows).finally(
    printTable,
  );
});
