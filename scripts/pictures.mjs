// npm run pictures
import { buildSite } from "./build-steps.mjs";
import { main } from "./cli.mjs";
import { takePictures } from "./pictures/take.mjs";

await main(async () => {
  buildSite();
  await takePictures();
});
