import instantiate from "#page";
import { attachSuggestions } from "./advice/suggestions.js";
import { attachExport } from "./export/menu.js";
import { attachOpening } from "./import/opening.js";
import { Keeper } from "./keep/keeper.js";
import { attachSharing } from "./keep/sharing.js";
import { attachLearning } from "./learn/learning.js";
import { Lectures } from "./lecture/lectures.js";
import { compilePage } from "./loading.js";
import { Model } from "./model.js";
import { attachChart } from "./panel/chart.js";
import { attachResults } from "./panel/results.js";
import { attachSettings } from "./panel/settings.js";
import { attachReading } from "./reading/reading.js";
import { exampleScene, firstExample } from "./scene/sources.js";
import { attachMasthead } from "./shell/masthead.js";
import { attachNotes } from "./shell/notes.js";
import { attachPresenting } from "./shell/presenting.js";
import { attachShortcuts } from "./shell/shortcuts.js";
import { attachTransport } from "./shell/transport.js";
import { attachViews } from "./shell/views.js";
import { Camera } from "./stage/camera.js";
import { attachInspector } from "./stage/inspector.js";
import { Interaction } from "./stage/interaction.js";
import { attachKeyboard } from "./stage/keyboard.js";
import { attachPointer } from "./stage/pointer.js";
import { attachStage } from "./stage/stage.js";
import { Strip } from "./stage/strip.js";
import { element, isEmbedded, setText } from "./support/dom.js";
import { messageOf } from "./support/format.js";
import { SurfaceView } from "./surface/view.js";
import { attachTable } from "./table/table.js";

async function start(): Promise<void> {
  if (!("popover" in HTMLElement.prototype)) (await import("@oddbird/popover-polyfill/fn")).apply();
  document.body.classList.toggle("embedded", isEmbedded);
  const keeper = new Keeper();
  await instantiate({ module_or_path: await compilePage() });
  const { saved, messages } = await keeper.find();

  const model = new Model(saved ?? { scene: exampleScene(firstExample(false)) });
  if (saved) model.open(saved);
  model.messages.set([...messages, ...model.messages.value]);
  keeper.attach(model);
  const camera = new Camera(model, model.stage, "");
  const view = new SurfaceView(model);
  const interaction = new Interaction(model, camera);
  attachStage(model, camera, view);
  attachReading(model, camera, interaction);
  new Strip(model, camera);
  for (const pane of [camera, view.domain]) {
    attachKeyboard(model, pane, interaction);
    attachPointer(pane, interaction);
  }
  attachInspector(model, [camera, view.domain], interaction);
  const lessons = attachLearning(model, interaction);
  const lectures = new Lectures(model, keeper.tab);
  attachShortcuts(model, interaction, lessons, lectures);
  attachPresenting();
  attachMasthead(model, keeper, lectures);
  attachOpening(model, lectures);
  attachExport(model, view);
  attachSharing(model, lectures);
  attachTable(model, interaction);
  attachNotes(model);
  attachTransport(model);
  attachSettings(model);
  attachResults(model);
  attachChart(model);
  attachSuggestions(model, interaction);
  attachViews(model, keeper, lessons, lectures);
}

start().catch((error: unknown) => {
  setText(element("hint"), `markerfit could not start: ${messageOf(error)}.`);
  throw error;
});
