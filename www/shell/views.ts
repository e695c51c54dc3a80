import type { Keeper } from "../keep/keeper.js";
import { isSceneFragment, LECTURE_PREFIX, visitIn } from "../keep/link.js";
import type { Lessons } from "../learn/lessons.js";
import { sevenPoints } from "../learn/scenes.js";
import type { Lectures } from "../lecture/lectures.js";
import { isSlide } from "../lecture/names.js";
import type { Model } from "../model.js";
import { isExplored } from "../scene/scene.js";
import { exampleScene, firstExample } from "../scene/sources.js";
import { button } from "../support/dom.js";
import { openSurfaceExample } from "./examples.js";
import { ViewHistory } from "./history.js";

/** The tabs, and Back and Forward. Curve and Surface each keep a scene; the other views are visits, with an address. */
export function attachViews(model: Model, keeper: Keeper, lessons: Lessons, lectures: Lectures): void {
  const { store } = model;
  const views = new ViewHistory(() => {
    const visit = store.visit.value;
    if (visit === null) return { view: model.scene.shape === "surface" ? "surface" : "curve", fragment: keeper.link };
    return { view: visit, fragment: (visit.startsWith("handout") && lectures.link) || `#${visit}` };
  });

  const leaveExplorer = () =>
    store.edit((scene) => (isExplored(scene) ? { ...scene, layers: { ...scene.layers, interpolants: false } } : scene));
  const switchTo = async (surface: boolean) => {
    store.endVisit();
    const { signal } = model.beginOpening();
    leaveExplorer();
    if (surface === (model.scene.shape === "surface")) return;
    const parked = await keeper.parked(surface);
    if (signal.aborted) return;
    if (parked) {
      model.open(parked);
      leaveExplorer();
    } else if (surface) await openSurfaceExample(model, firstExample(true));
    else store.edit(() => exampleScene(firstExample(false)));
  };
  const visitTheorem = async () => {
    const { signal } = model.beginOpening();
    if (store.visit.value === "theorem" || store.resumeVisit("theorem")) return;
    const saved = await keeper.theorem();
    if (signal.aborted) return;
    if (saved?.chosen) model.chooser.remember(saved.scene, saved.chosen);
    store.beginVisit("theorem", saved?.scene ?? sevenPoints("polynomial"));
  };
  /** A lesson that is returned to has its edits; one that is chosen anew starts afresh. */
  const visitLesson = async (name: string, resumes: boolean) => {
    const before = store.visit.value;
    if (resumes && before?.startsWith("learn") && (name === "learn" || name === before)) return;
    await lessons.open(name);
    if (resumes && store.visit.value?.startsWith("learn")) store.resumeVisit(store.visit.value);
  };
  const tabs = {
    curve: button("curve-view", () => views.move(() => switchTo(false))),
    surface: button("surface-view", () => views.move(() => switchTo(true))),
    theorem: button("theorem-view", () => views.move(visitTheorem)),
    learn: button("learn-view", () => views.move(() => visitLesson("learn", true))),
  };

  const follow = async (isStart: boolean) => {
    const [{ hash }, { view }] = [location, views];
    const name = visitIn(hash);
    if (hash.startsWith(LECTURE_PREFIX)) return lectures.follow(view ?? "handout=1", hash);
    if (name === "theorem") return visitTheorem();
    if (name !== null) return isSlide(name) ? lectures.follow(name) : visitLesson(name, view !== null);
    // The keeper has opened what any other address asks for.
    if (isStart) return;
    if (isSceneFragment(hash) && hash !== keeper.link) return keeper.openLink();
    if (!isSceneFragment(hash) && keeper.link) await keeper.leaveLink();
    return view === null ? store.endVisit() : switchTo(view === "surface");
  };
  addEventListener("popstate", () => views.move(() => follow(false), true));
  views.move(() => follow(true), true);

  const update = () => {
    const own = model.scene.shape === "surface" ? "surface" : isExplored(model.scene) ? "theorem" : "curve";
    const current = lectures.isOnShow ? null : (store.visit.value?.split("=")[0] ?? own);
    for (const [name, tab] of Object.entries(tabs)) tab.ariaCurrent = name === current ? "page" : null;
    views.update();
  };
  store.scene.watch(update);
  store.visit.watch(update);
}
