// What a click does to the points, and what the page says of the fit.
import { expect, range, SPIKE, table, test } from "./driver.js";

const tool = (page) => page.locator("[name=tool]:checked");

test("a file opens in a tool that changes nothing, also from its saved scene", async ({ app, page }) => {
  await app.openAuto(table(SPIKE));
  const saved = await app.savedScene();
  const poke = async () => {
    await expect(tool(page)).toHaveValue("look");
    const { at } = await app.point(5);
    await app.drag(at, { x: at.x + 40, y: at.y + 60 });
    await app.click(await app.spot(0.2, 0.3));
    expect((await app.savedScene()).points).toEqual(saved.points);
  };
  await poke();
  await app.example("A peak to keep");
  await expect(tool(page)).toHaveValue("move");
  await app.pick(JSON.stringify(saved), "saved.json");
  await poke();
});

for (const [name, isClosedFirst] of [
  ["afterwards", false],
  ["beforehand", true],
]) {
  test(`clicks round an outline keep their order, with Closed curve chosen ${name}`, async ({ app, page }) => {
    await app.blank();
    if (isClosedFirst) await app.choose("Closed curve");
    // A horseshoe, so that the nearest leg is not the last one.
    const outline = [3, 2, 7, 2, 7, 8, 6, 8, 6, 4, 4, 4, 4, 8, 3, 8];
    for (const click of range(8)) await app.click(await app.spot(outline[2 * click] / 10, outline[2 * click + 1] / 10));
    await app.choose("Closed curve");
    const { x, y } = (await app.savedScene()).points;
    const steps = (values) => range(7).map((index) => Math.sign(values[index + 1] - values[index]));
    expect(steps(x)).toEqual(steps(range(8).map((click) => outline[2 * click])));
    expect(steps(y)).toEqual(steps(range(8).map((click) => -outline[2 * click + 1])));
    await expect(page.locator("#ending")).not.toHaveText(/message/);
  });
}

test("the hint follows the tool", async ({ app, page }) => {
  const hints = [await page.locator("#hint").textContent()];
  for (const name of ["Look", "Draw", "Keep (I)", "Distrust (II)", "Erase", "Weigh", "Measure", "Move/add"]) {
    await app.choose(name);
    hints.push(await page.locator("#hint").textContent());
  }
  expect(hints[5]).toMatch(/remove/);
  expect(new Set(hints).size).toBe(8);
  expect(hints.at(-1)).toBe(hints[0]);
});

test("the first screen keeps to its 56 controls, and its tools to one row", async ({ app, page }) => {
  await app.settled();
  const count = await page.evaluate(
    () =>
      [...document.querySelectorAll("button, input, select, summary, a, textarea")].filter((control) =>
        control.checkVisibility({ visibilityProperty: true }),
      ).length,
  );
  expect(count).toBeLessThanOrEqual(56);
  const [tools, view] = await Promise.all(["#tool", "#toggle-table"].map((id) => page.locator(id).boundingBox()));
  expect(Math.abs(tools.y - view.y)).toBeLessThan(5);
});

test("the results lead with the trusted points, and the better figure is the bold one", async ({ app, page }) => {
  await expect(page.locator("#results tbody tr:visible").first()).toContainText("trusted");
  await expect(page.locator("#rwls-trusted-rmse")).toHaveClass(/best/);
  await expect(page.locator("#results .of-ls.best:visible")).toHaveCount(0);

  await app.openSpikeAsLine();
  await app.point(5);
  await page.locator("#point-marker").selectOption("2");
  // The ordinary line lies at 1, so that is its error at each of the ten other points.
  expect(await app.result("ls-trusted-rmse")).toBeCloseTo(1, 10);
  expect(await app.result("ls-rmse")).toBeCloseTo(Math.sqrt(110 / 11), 10);
  expect(await app.result("rwls-trusted-max")).toBeLessThan(0.1);
});

test("an ordinary fit is not called reweighted", async ({ app, page }) => {
  await expect(page.locator(".legend:visible")).toContainText("reweighted (rWLS)");
  await app.press("Home");
  await expect(page.locator("#fit-name")).toHaveText("not yet reweighted");
  await app.openAuto(table(range(20).map((x) => [x, x * x])));
  for (const isMarked of [false, true]) {
    // A marker that is met at once changes no weight.
    if (isMarked) await app.point(3).then(() => page.locator("#point-marker").selectOption("1"));
    await app.settled();
    for (const part of [".legend:visible", "#results"]) {
      expect(await page.locator(part).innerText()).not.toMatch(/reweighted|rWLS|ordinary/);
    }
  }
});

test("a pinned fit keeps its own column, at the points that are trusted now, and is saved", async ({ app, page }) => {
  await app.openSpikeAsLine();
  const bare = await page.locator("#stage-canvas").screenshot();
  await page.getByRole("button", { name: "Pin" }).click();
  await expect(page.locator("#ghost-name")).toHaveText("Pinned: LS, degree 1, 0 knots.");
  expect(await page.locator("#stage-canvas").screenshot()).not.toEqual(bare);
  await app.type("knots", 9);
  expect(await app.result("ghost-max")).toBeCloseTo(10, 10);
  expect(await app.result("rwls-max")).toBeLessThan(1e-6);

  await app.point(5);
  await page.locator("#point-marker").selectOption("2");
  expect(await app.result("ghost-trusted-rmse")).toBeCloseTo(1, 10);
  await app.point(0);
  await app.type("point-y", 4);
  expect(await app.result("ghost-trusted-max")).toBeCloseTo(3, 10);
  await app.visit(await app.link());
  expect(await app.result("ghost-trusted-max")).toBeCloseTo(3, 10);
  await page.getByRole("button", { name: "Pin" }).click();
  await expect(page.locator("#ghost-max")).toBeHidden();
});

test("a pinned curve's column is empty once the points have moved", async ({ app, page }) => {
  await app.example("A fox, with corners");
  const pinned = await app.result("rwls-rmse");
  await page.getByRole("button", { name: "Pin" }).click();
  await app.type("knots", 9);
  await app.pick(JSON.stringify(await app.savedScene()), "fox.json");
  expect(await app.result("ghost-rmse")).toBeCloseTo(pinned, 12);
  await app.point(3);
  await app.type("point-y", 4);
  await expect(page.locator("#ghost-rmse")).toHaveText("–");
});

test("a damaged ghost is refused by name", async ({ app, page }) => {
  await page.getByRole("button", { name: "Pin" }).click();
  const scene = await app.savedScene();
  scene.ghost.spline.coefficients[0].pop();
  await app.pick(JSON.stringify(scene), "damaged.json");
  await expect(page.locator("#notes")).toContainText(/damaged: coefficients/);
});

test("a loop of unlike quantities fills the stage, and a slim outline keeps its shape", async ({ app }) => {
  const ellipse = (height) =>
    range(40).map((at) => [Math.cos((at * Math.PI) / 20), height * Math.sin((at * Math.PI) / 20)]);
  const drawnHeight = async (height, header) => {
    await app.openAuto(table(ellipse(height), header));
    const [right, top] = [(await app.point(0)).at, (await app.point(10)).at];
    return (right.y - top.y) / (right.x - top.x);
  };
  expect(await drawnHeight(0.05, "x (mm),y (mm)")).toBeCloseTo(0.05, 2);
  expect(await drawnHeight(0.05, "E (V),I (A)")).toBeGreaterThan(0.3);
  expect(await drawnHeight(1e-5, "E,I")).toBeGreaterThan(0.3);
});
