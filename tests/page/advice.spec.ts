import { evaluate, fit, init } from "markerfit";
import { expect, range, table, test } from "./driver.js";

const x = range(161).map((index) => index / 16);
const jitter = (index) => 0.01 * Math.sin(index * index);
/** A wave with a peak at point 80, and a spike at point 30. */
const y = x.map((site, i) => Math.sin(site / 2) + 2 / (1 + ((site - 5) / 0.25) ** 2) + jitter(i) + (i === 30 ? 1 : 0));
const POINTS = table(x.map((site, index) => [site, y[index]]));

test("suggested markers come with reasons, and can be edited, undone and accepted", async ({ app, page }) => {
  await app.open(POINTS);
  const markers = async () => (({ typeI, typeII }) => [typeI, typeII])((await app.savedScene()).points);
  const suggest = async () => {
    await page.getByRole("button", { name: "Suggest markers" }).click();
    await expect(page.locator("#suggestion-list")).toContainText(/Point 31\. \w+ .*Point 81\. \w+ /, {
      timeout: 20_000,
    });
  };
  await suggest();
  expect(await markers()).toEqual([[80], [30]]);
  await page.locator("#undo-suggestions").click();
  expect(await markers()).toEqual([[], []]);
  await suggest();
  await page.getByLabel("Marker of point 81").selectOption("ignore");
  await page.getByRole("button", { name: "Accept" }).click();
  await expect(page.locator("#suggestions")).toBeHidden();
  expect(await markers()).toEqual([[], [30]]);
});

test("with tolerance II on, Auto places few knots that meet it", async ({ app, page }) => {
  await app.open(table(x.map((site, index) => [site, index === 30 ? y[29] : y[index]])));
  await app.type("tol-ii", 0.05);
  expect(await app.result("rwls-max")).toBeGreaterThan(0.05);
  await page.getByRole("button", { name: "Auto", exact: true }).click();
  expect(await app.result("rwls-max")).toBeLessThanOrEqual(0.05);
  expect(Number(await page.locator("#knots").inputValue())).toBeLessThan(15);
});

test("GCV, the overlays and pinned ends reach the engine, and are saved", async ({ app, page }) => {
  await init();
  await app.open(POINTS);
  await page.getByLabel("GCV", { exact: true }).check();
  const chosen = fit({ kind: "function", x, y, lambda: "gcv" });
  expect(await app.result("rwls-rmse")).toBe(chosen.rmse);
  expect(Number(await page.locator("#lambda").inputValue())).toBe(Number(chosen.lambda.toPrecision(2)));

  await page.getByText("More settings").click();
  const picture = () => page.locator("#stage-canvas").evaluate((canvas) => canvas.toDataURL());
  for (const name of ["smoothing", "band"]) {
    const before = await picture();
    await page.locator(`#show-${name}`).check();
    await expect(page.locator(`#${name}-key`)).toBeVisible();
    expect(await picture()).not.toBe(before);
  }
  await expect(page.locator("#band-assumptions")).toContainText("independent normal noise");

  await page.getByLabel("Pin the start").check();
  await page.getByLabel("Pin the end").check();
  await app.type("start-slope", "-2,5");
  await app.visit(await app.link());
  const spline = JSON.parse(String(await app.exported("Knots and coefficients: JSON")));
  const ends = [...evaluate(spline, [0, 10]).y, evaluate(spline, [0], { derivative: 1 }).y[0]];
  for (const [index, expected] of [y[0], y[160], -2.5].entries()) expect(ends[index]).toBeCloseTo(expected, 12);
});

test("a slope without its pin leaves the value free, and a function can be periodic", async ({ app, page }) => {
  await init();
  await app.open(POINTS);
  await page.getByText("More settings").click();
  await app.type("start-slope", -2);
  await expect(page.getByLabel("Pin the start")).not.toBeChecked();
  const ends = { start: { value: "free", slope: -2 } };
  expect(await app.result("rwls-rmse")).toBe(fit({ kind: "function", x, y, ends }).rmse);
  await page.getByLabel("Periodic").check();
  expect(await app.result("rwls-rmse")).toBe(fit({ kind: "function", x, y, closed: true }).rmse);
  await expect(page.locator("#ends")).toBeHidden();
});
