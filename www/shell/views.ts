import type { Keeper } from "../keep/keeper.js";
import { setFragment, visitIn } from "../keep/link.js";
import type { Lessons } from "../learn/lessons.js";
import { sevenPoints } from "../learn/scenes.js";
import type { Model } from "../model.js";
import { isExplored } from "../scene/scene.js";
import { exampleScene, firstExample } from "../scene/sources.js";
import { button } from "../support/dom.js";
import { openSurfaceExample } from "./examples.js";

/** The tabs. Curve and Surface each keep a scene; Theorem and Learn are visits, with an address of their own. */
export function attachViews(model: Model, keeper: Keeper, lessons: Lessons): void {
  const { store } = model;
  const switchTo = async (surface: boolean) => {
    model.beginOpening();
    store.endVisit();
    if (isExplored(model.scene))
      store.edit((scene) => ({ ...scene, layers: { ...scene.layers, interpolants: false } }));
    if (surface === (model.scene.shape === "surface")) return;
    const parked = await keeper.parked();
    if (parked && (parked.scene.shape === "surface") === surface) model.open(parked);
    else if (surface) await openSurfaceExample(model, firstExample(true));
    else store.edit(() => exampleScene(firstExample(false)));
  };
  const visit = (name: string) =>
    name === "theorem" ? store.beginVisit(name, sevenPoints("polynomial")) : lessons.open(name);
  const tabs = {
    curve: button("curve-view", () => switchTo(false)),
    surface: button("surface-view", () => switchTo(true)),
    theorem: button("theorem-view", () => visit("theorem")),
    learn: button("learn-view", () => visit("learn")),
  };
  const markTab = () => {
    const own = model.scene.shape === "surface" ? "surface" : isExplored(model.scene) ? "theorem" : "curve";
    const current = store.visit.value?.split("=")[0] ?? own;
    for (const [name, tab] of Object.entries(tabs)) tab.ariaCurrent = name === current ? "page" : null;
  };
  store.scene.watch(markTab);

  let ownFragment = "";
  const follow = () => {
    const name = visitIn(location.hash);
    if (name !== null) visit(name);
    else store.endVisit();
  };
  store.visit.watch((name, before) => {
    if (before === undefined) return;
    if (before === null) ownFragment = visitIn(location.hash) === null ? location.hash : "";
    if (name !== null) setFragment(`#${name}`);
    else if (visitIn(location.hash) !== null) setFragment(ownFragment);
    markTab();
  });
  addEventListener("hashchange", follow);
  follow();
}
