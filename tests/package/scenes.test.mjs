import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fit, init } from "markerfit";
import { example, examples, offer, resolve } from "#wasm";
import { newScene, parseScene, problemOf, sceneText } from "./scene-text.mjs";

await init();
const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");
let state = 1;
const uniform = () => {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
};
const oneOf = (...choices) => choices[Math.floor(uniform() * choices.length)];
const positive = () => oneOf(uniform() * 10 ** (300 * uniform() - 150), 1.7e9 + uniform(), 5e-324, 1e200, 1 / 3);
const number = () => oneOf(positive(), -positive(), 0);
const flag = () => uniform() < 0.5;
const words = () => oneOf("", "a\\", '"[[[[[[[[[[[[[[[[[[{', "</script>", "\u2028\0\ud800", "温度 (°C)");

function randomScene() {
  const length = oneOf(0, 1, 7, 40);
  const column = (value = number) => Float64Array.from({ length }, value);
  const shape = oneOf("function", "open", "closed", "surface");
  const source = { name: words(), axisNames: [words(), words()], xIsTime: flag(), hint: words() };
  const plain = newScene(source, [column(), column(), ...(shape === "surface" || flag() ? [column()] : [])], shape);
  const tolerances = { tolI: positive(), tolII: positive(), epsilon: positive() };
  const tolerance = (key) => ({ on: flag(), value: oneOf(null, tolerances[key]) });
  const end = () => ({ pinned: flag(), slopeAlone: flag(), slope: oneOf(null, [number()], [number(), number()]) });
  const scene = {
    ...plain,
    points: {
      ...plain.points,
      ...(flag() && { u: column(), v: column(), t: column(), weights: column(positive) }),
      markers: Uint8Array.from({ length }, () => oneOf(0, 0, 1, 2)),
      faces: length > 2 && flag() ? Uint32Array.of(2, 0, 1) : null,
    },
    degree: oneOf(1, 3, 15),
    knots: oneOf(
      { placement: "sites" },
      { placement: "auto" },
      { placement: "uniform", count: 5 },
      { placement: "custom", interior: [number()] },
    ),
    lambda: positive(),
    gcv: flag(),
    periodic: flag(),
    smoothingLambda: oneOf(null, positive()),
    ends: { start: end(), end: end() },
    rule: oneOf("error", "constant", "optimal", "irls", "huber", "bisquare", "quantile", "baseline"),
    tau: uniform(),
    alpha: 1 + uniform(),
    p: 1 + uniform(),
    tolI: tolerance("tolI"),
    tolII: tolerance("tolII"),
    surface: {
      ...plain.surface,
      epsilon: tolerance("epsilon"),
      ...(flag() && { cells: [2, 3] }),
      boxes: oneOf([], [[1, 0, 0, 2, 2]]),
    },
    layers: Object.fromEntries(Object.keys(plain.layers).map((name) => [name, flag()])),
  };
  return { scene, tolerances, iteration: oneOf(null, 1, 77) };
}

test("any scene reads back as it was written", () => {
  for (let round = 0; round < 500; round++) {
    const saved = randomScene();
    assert.deepEqual(parseScene(sceneText(saved)), saved);
  }
});

test("a scene with any one part spoiled is refused in words, or else fits or is refused by the engine", () => {
  const junk = ["null", "true", "-1", "0", "0.5", "1e999", "3e9", '""', '"x"', "[]", "[[]]", "[1]", "{}", ""];
  let opened = 0;
  for (const name of ["scene-v1.json", "surface-v1.json", "scene-v2.json", "scene-v2-auto.json"]) {
    const text = sceneText(parseScene(fixture(name)));
    const parts = [...text.matchAll(/(?<=:)(\[[^[\]]*\]|\{[^{}]*\}|"[^"]*"|[\w.-]+)|(?<=\[)[\d.-]+/g)];
    for (const [{ 0: part, index }, value] of parts.flatMap((part) => junk.map((value) => [part, value]))) {
      const spoiled = text.slice(0, index) + value + text.slice(index + part.length);
      try {
        assert.ok(Number.isFinite(fit({ ...problemOf(parseScene(spoiled)), maxIterations: 2 }).rmse));
        opened++;
      } catch (error) {
        assert.ok(
          error.constructor === Error && (error.code || /scene/.test(error.message)),
          `${part} → ${value}: ${error}`,
        );
      }
    }
  }
  assert.ok(opened > 0, "no spoiled scene reached the engine");
});

test("each version's fixture opens whole, and gives the fit of the call that it spells out", () => {
  const lists = ({ x, y, typeI, typeII }) => ({ x, y, typeI, typeII });
  const settings = { degree: 2, tolI: 0.001, tolII: 0.002, maxIterations: 777, stopWhen: "either" };
  const knots = { interior: [1700200000.5, 1700400000, 1700400000] };
  const graph = (points) => ({ kind: "function", ...lists(points), weights: points.weights, knots, lambda: 1e-9 });
  const adaptive = { epsilon: 0.03, levels: 3, extension: 2, corrections: 1, keepMarkers: true, refineAtTypeII: true };
  const patch = ({ z, u, v, ...rest }) => ({ kind: "surface", ...lists(rest), z, u, v, cells: [1, 1], lambda: 1e-6 });
  const constant = { name: "constant", alpha: 1.5 };
  const calls = {
    "scene-v1.json": (points) => ({ ...graph(points), rule: constant }),
    "surface-v1.json": (points) => ({ ...patch(points), rule: constant, adaptive }),
    "scene-v2.json": (points) => ({
      ...graph(points),
      rule: { name: "irls", p: 1.25, delta: 0.01 },
      domain: [1699990000, 1700777600],
      ends: { end: { slope: 0 } },
      constraints: { min: 0.1, max: 3 },
    }),
    "scene-v2-auto.json": (points, { chosen }) => ({
      kind: "curve",
      ...lists(points),
      ...chosen.options,
      degree: 3,
      corners: [6],
      rule: constant,
      tolI: 0.01,
      tolII: undefined,
      stopWhen: "settled",
    }),
  };
  for (const [name, call] of Object.entries(calls)) {
    const [stored, saved] = [JSON.parse(fixture(name)), parseScene(fixture(name))];
    assert.deepEqual(fit(problemOf(saved)), fit({ ...settings, ...call(stored.points, stored) }), name);
    const written = JSON.parse(sceneText(saved));
    const within = (whole, part) =>
      part?.constructor === Object
        ? Object.fromEntries(Object.keys(part).map((key) => [key, within(whole[key], part[key])]))
        : whole;
    assert.deepEqual({ ...within(written, stored), version: stored.version }, stored, name);
    assert.equal(saved.notes, undefined);
  }
});

test("a misspelt key is refused at any depth, but version 1 still opens, and says what it ignored", () => {
  const misspelt = (name, change) => {
    const document = JSON.parse(fixture(name));
    change(document);
    return JSON.stringify(document);
  };
  for (const [key, change] of [
    ["degre", (scene) => Object.assign(scene, { degre: 4 })],
    ["surface.level", (scene) => Object.assign(scene.surface, { level: 4 })],
    ["tolI.of", (scene) => Object.assign(scene.tolI, { of: true })],
    ["points.weight", (scene) => Object.assign(scene.points, { weight: [] })],
    ["closed", (scene) => Object.assign(scene, { closed: true })],
  ]) {
    assert.throws(() => parseScene(misspelt("scene-v2.json", change)), {
      code: "unknown-key",
      message: new RegExp(`key ${key};`),
    });
    const { notes, ...saved } = parseScene(misspelt("scene-v1.json", change));
    assert.deepEqual([saved, notes[0].values.keys], [parseScene(fixture("scene-v1.json")), key]);
  }
  const { notes, ...saved } = parseScene(
    misspelt("scene-v1.json", (scene) => Object.assign(scene, { domain: [0, 1] })),
  );
  assert.deepEqual([saved, notes.length], [parseScene(fixture("scene-v1.json")), 1]);
});

test("every example is a scene that can be stored and opened again", () => {
  for (const { title } of examples()) {
    const scene = example(title);
    const text = sceneText({ scene, tolerances: resolve(scene).tolerances, iteration: null });
    assert.equal(sceneText(parseScene(text)), text, title);
  }
});

test("a note's offer is the first remedy that would change the scene", () => {
  const scene = { ...example("A peak and outliers"), rule: "error", maxIterations: 2 };
  const offered = (scene) => {
    const result = fit(problemOf({ scene }));
    return offer(scene, result.diagnostics[0].remedies, { points: 81, knots: result.interiorKnots.length });
  };
  const first = offered(scene);
  assert.deepEqual([first.label, first.settings.rule], ["Use the rule constant", "constant"]);
  const second = offered({ ...scene, ...first.settings });
  assert.equal(second.label, "Allow 5,000");
  assert.equal(fit(problemOf({ scene: { ...scene, ...second.settings } })).stop, "tolerance");
});

test("in Auto the call leaves λ and the parameters to the search, unless the scene has its own", () => {
  const { scene } = parseScene(fixture("scene-v2-auto.json"));
  const keys = (scene) =>
    (({ knots, lambda, parameterization, u }) => [knots, lambda, parameterization, u])(problemOf({ scene }));
  const [auto, t] = [{ placement: "auto" }, scene.points.x];
  assert.deepEqual(keys({ ...scene, points: { ...scene.points, t } }), [auto, undefined, undefined, undefined]);
  assert.deepEqual(keys({ ...scene, chooseParameters: false }), [auto, undefined, "centripetal", undefined]);
  const fixed = { ...scene, knots: { placement: "sites" }, points: { ...scene.points, t } };
  assert.deepEqual(keys(fixed), [fixed.knots, scene.lambda, undefined, t]);
});

test("notes offer Auto, knots where they say, and an order, but never what Auto chooses itself", () => {
  const offered = (scene, option, choices = [], knots = undefined) =>
    offer(scene, [{ option, change: "set", choices }], { points: 81, knots: 2 }, knots);
  const [fixed, surface] = [example("A fox, with corners"), example("Three peaks")];
  const auto = { ...fixed, ...offered(fixed, "knots", ["auto"]).settings };
  assert.deepEqual(problemOf({ scene: auto }).knots, { placement: "auto" });
  const { cells, adaptive } = problemOf({ scene: { ...surface, ...offered(surface, "cells", ["auto"]).settings } });
  assert.deepEqual([cells, adaptive], ["auto", undefined]);

  const knots = Float64Array.of(0.2, 0.8, 0.5);
  assert.deepEqual(offered(fixed, "knots.interior", [], knots).settings.knots.interior, [0.2, 0.5, 0.8]);
  assert.deepEqual([offered(auto, "knots", ["auto"]), offered(auto, "knots.interior", [], knots)], [null, null]);

  const scene = { ...fixed, ...offered(fixed, "ordered", ["false"]).settings };
  const chosen = { options: { knots: { interior: [0.5] }, lambda: 0, u: scene.points.x } };
  assert.deepEqual([problemOf({ scene }).ordered, "ordered" in problemOf({ scene, chosen })], [false, false]);
});
