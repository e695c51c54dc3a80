// npm run build -- [package | site] [--quick]
import { buildFirstModule, buildPackage, buildSite } from "./build-steps.mjs";
import { main, partNamed } from "./cli.mjs";

await main(async () => {
  const args = process.argv.slice(2);
  const goals = args.filter((arg) => arg !== "--quick");
  const steps = { package: buildPackage, site: buildSite };
  const builds = goals.length > 0 ? goals.map((goal) => partNamed(steps, goal)) : [buildSite];
  const options = { quick: args.includes("--quick") };
  await buildFirstModule("wasm", options);
  for (const build of builds) build(options);
});
