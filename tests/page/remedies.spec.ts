import { expect, range, table, test } from "./driver.js";

const noise = (index) => Math.sin(index * index * 12.9898);
const along = (sites, value) => sites.map((x, index) => [x, value(x, index), ""]);
const keeping = (rows, ...kept) => rows.map((row, index) => row.with(-1, kept.includes(index) ? "I" : row.at(-1)));
const grid = (side, height) =>
  range(side * side).map((index) => {
    const [x, y] = [index % side, Math.floor(index / side)];
    return [x, y, height(x, y, index), ""];
  });

const GAP = along([...range(20), ...range(20).map((x) => x + 80)], (x, i) => Math.sin(x / 9) + noise(i) / 5);
const SPARSE = along([0, 0.1, 0.2, 0.3, 0.4, 5, 9.7, 9.8, 9.9, 10], (_, index) => noise(index));
const WAVE = along(range(200), (x, index) => Math.sin(x / 5) + noise(index) / 100);
const PEAK = keeping(
  along(range(201), (x) => 1 / (1 + ((x - 100) / 2) ** 2) - 0.5),
  100,
);
const STEP = along(range(40), (x) => Number(x >= 20));
const PULSE = along(range(40), (x) => Number(x >= 18 && x < 22));
const ZIGZAG = keeping(
  along(range(21), (x) => (x % 2) - 0.5),
  9,
  10,
  11,
);
const OUTLIER = along(range(30), (x) => x - 9).with(9, [9, 40, "II"]);
const RING = range(60).map((index) => [Math.cos(index * 2.4), Math.sin(index * 2.4), ""]);
const BUMP = keeping(
  grid(21, (x, y) => Math.exp(-((x - 10) ** 2 + (y - 10) ** 2) / 2)),
  220,
);
const RIPPLES = grid(25, (x, y, index) => Math.sin(x / 2) * Math.cos(y / 2) + noise(index) / 100);

const knots = (placement, count) => ({ knots: { placement, count } });
const tolI = (value) => ({ tolI: { on: true, value } });
const mesh = (epsilon, more = {}) => ({
  surface: { cells: [2, 2], epsilon: { on: epsilon > 0, value: epsilon || 5 }, ...more },
});

/** Each scene's points and settings, and some of the buttons that it must offer. */
const SCENES = {
  "a gap under uniform knots": [GAP, knots("uniform", 12), "Place knots by the data"],
  "a gap under averaging knots": [GAP, knots("averaging", 30)],
  "more averaging knots than points": [SPARSE, knots("averaging", 25), "Use fewer knots"],
  "more uniform knots than points": [SPARSE, knots("uniform", 25), "Place knots by the data", "Use fewer knots"],
  "a swing under averaging knots": [SPARSE, knots("averaging", 6), "Add smoothing"],
  "a swing without knots": [SPARSE, { ...knots("uniform", 0), degree: 7 }, "Add smoothing"],
  "too few knots": [WAVE, knots("uniform", 5), "Fit automatically", "Add knots"],
  "a marker that rings": [PEAK, knots("uniform", 12), "Add knots there"],
  "a step": [STEP, { ...knots("uniform", 30), lambda: 1e-9 }, "Keep it increasing"],
  "a pulse": [PULSE, { ...knots("uniform", 30), lambda: 1e-9 }, "Keep it at 0 or above"],
  "a slow rule": [PEAK, { rule: "error", maxIterations: 150 }, "Use the rule constant", "Allow 5,000"],
  "markers out of reach": [ZIGZAG, { ...knots("uniform", 0), degree: 1, rule: "optimal" }, "Use 0.5"],
  "markers against a shape": [ZIGZAG, { constraints: { monotone: "increasing" } }, "Drop the constraints"],
  "a pull that lasts": [
    OUTLIER,
    { stopWhen: "settled", maxIterations: 2, tolII: { on: true, value: 30 } },
    "Use the rule optimal",
  ],
  "points in no order": [RING, { shape: "closed" }, "Put the points in order"],
  "a refinement that ended within ε": [BUMP, { ...tolI(0.01), ...mesh(2) }, "Refine to ε = 0.01"],
  "one that did so at its last level": [BUMP, { ...tolI(0.01), ...mesh(2, { levels: 1 }) }, "Refine to ε = 0.01"],
  "a refinement out of levels": [BUMP, { ...tolI(0.01), ...mesh(0.01, { levels: 2 }) }, "Add a level"],
  "a fixed mesh with a loose ε": [BUMP, { ...tolI(0.01), ...mesh(0), maxIterations: 2 }, "Refine to ε = 0.01"],
  "too few cells": [RIPPLES, mesh(0), "Fit automatically"],
};

const rises = (values) => values.every((value, index) => index === 0 || value >= values[index - 1] - 1e-9);

/** What each label promises of the fit after it, beside the fit before. */
const PROMISES = [
  [/^Place knots by the data$/, (now, then) => now.placement === "averaging" && then.placement !== "averaging"],
  [/^Use fewer knots$/, (now, then) => now.size < then.size],
  [/^Add knots( there)?$/, (now, then) => now.size > then.size],
  [/^Add smoothing$/, (now, then) => now.bending < then.bending && now.rmse > then.rmse],
  [/^Fit automatically$/, (now, then) => now.isAuto && !then.isAuto],
  [/^Keep it increasing$/, (now, then) => rises(now.values) && !rises(then.values)],
  [/^Keep it at 0 or above$/, (now, then) => Math.min(...now.values) > -1e-9 && Math.min(...then.values) < 0],
  [/^Use the rule /, (now, _, label) => label.endsWith(now.rule) && now.status.includes("tolerance met")],
  [/^Allow /, (now, then) => now.iterations > then.iterations],
  [/^Use [\d.]+$/, (now) => now.status.includes("tolerance met")],
  [/^Drop the constraints$/, (now, then) => now.kept < then.kept],
  [/^Put the points in order$/, (now, then) => now.rmse < then.rmse / 10],
  [/^Add a level$/, (now, then) => now.iterations === then.iterations + 1 && now.size > then.size],
  [/^Refine to ε/, (now, then) => now.size > then.size && now.kept < then.kept],
];

async function measure(app, isSurface) {
  const { page } = app;
  const [rmse, kept] = [await app.result("rwls-rmse"), await app.result("rwls-max-i")];
  const values = isSurface ? [] : (await app.savedCurve()).map((row) => row[1]);
  const bends = values.slice(2).map((value, index) => value - 2 * values[index + 1] + values[index]);
  const size = isSurface ? page.locator("#rwls-dofs").textContent() : page.locator("#knots").inputValue();
  return {
    rmse,
    kept,
    values,
    bending: Math.hypot(...bends),
    size: Number((await size).replace(",", "")),
    iterations: Number(await page.locator("#scrub").getAttribute("max")),
    placement: await page.locator("#placement").inputValue(),
    rule: await page.locator("#rule").inputValue(),
    status: await page.locator("#ending").textContent(),
    isAuto: (await page.locator("#auto").getAttribute("aria-pressed")) === "true",
  };
}

for (const [title, [rows, settings, ...wanted]] of Object.entries(SCENES)) {
  test(`each remedy does what it says: ${title}`, async ({ app, page }) => {
    const isSurface = rows[0].length === 4;
    await app.open(table(rows, isSurface ? "x,y,z,marker" : "x,y,marker"));
    const scene = await app.savedScene();
    const source = { ...scene.source, name: title };
    await app.openAuto(
      JSON.stringify({ ...scene, source, ...settings, surface: { ...scene.surface, ...settings.surface } }),
      title,
    );
    const buttons = page.locator("#notes button:not(.icon)");
    const [labels, before] = [await buttons.allTextContents(), await measure(app, isSurface)];
    for (const label of wanted) expect(labels.join("|")).toContain(label);
    if (before.placement === "averaging") await expect(page.locator("#notes")).not.toContainText("by the data");
    for (const [index, label] of labels.entries()) {
      await buttons.nth(index).click();
      const [after, [, holds]] = [await measure(app, isSurface), PROMISES.find(([name]) => name.test(label))];
      const told = JSON.stringify([label, before, after], (key, value) => (key === "values" ? undefined : value));
      expect(holds(after, before, label), told).toBe(true);
      // A looser tolerance is the one remedy that may leave the fit as it is.
      if (!/^Use \d/.test(label)) expect([after.rmse, after.values], told).not.toEqual([before.rmse, before.values]);
      await page.locator("#undo").click();
      await app.settled();
    }
  });
}

test("where Auto takes rough detail for noise, a note offers to follow the points", async ({ app, page }) => {
  // A level that wanders, as in a well log.
  let level = 0;
  const rows = range(2000).map((x) => {
    level = 0.9 * level + noise(x);
    return [x, level];
  });
  await app.openAuto(table(rows));
  const offer = page.getByRole("button", { name: /^Follow the points within/ });
  const [before, within] = [await app.result("ls-max"), Number((await offer.textContent()).split(" ").at(-1))];
  await offer.click();
  await expect.poll(() => app.result("ls-max")).toBeLessThanOrEqual(within);
  expect(within).toBeLessThan(before / 2);
  await expect(page.locator("#auto")).toHaveAttribute("aria-pressed", "true");
});
