import { fit, init } from "markerfit";
import { autosaved } from "./autosaved.js";
import { Driver, expect, range, SPIKE, table, test } from "./driver.js";

const DAYS = range(12).map((index) => index + 1);
const level = (day) => 1000 + 1.25 * day * day + (day === 6 ? 40 : 0);
const MESSY = [
  "Gauge at the weir",
  "",
  "Nr;Date;Air;<b>=Level</b>",
  ";;°C;mm",
  ...DAYS.map((day) => `${day};${day}/3/2024;${day},5;${day === 9 ? "NA" : level(day).toLocaleString("de")}`),
].join("\r\n");

test("a messy table goes through import, marking, sharing and export, and the link gives the same fit", async ({
  app,
  page,
  browser,
}) => {
  await app.pick(Buffer.from(`\ufeff${MESSY}`, "utf16le"), "weir.txt");
  await expect(page.locator("#preview-error")).toContainText("1/3/2024");
  await expect(page.getByRole("button", { name: "Import" })).toBeDisabled();
  await page.locator("#option-dateOrder").selectOption("day first");
  await expect(page.locator("#preview-summary")).toContainText("points");
  await page.locator("#option-y").selectOption({ index: 3 });
  await expect(page.locator("#preview-summary")).toContainText("11 points");
  await expect(page.locator("#left-out-rows")).toContainText("Line 13");
  await page.getByRole("button", { name: "Import" }).click();
  await expect(page.locator("#scene-name")).toHaveText("weir.txt");
  await app.leaveAuto();

  await app.point(5);
  await expect(page.locator("#point-x")).toHaveValue("2024-03-06");
  await app.press("3", "Enter");
  await init();
  const days = DAYS.filter((day) => day !== 9);
  const [x, y] = [days.map((day) => Date.UTC(2024, 2, day) / 1000), days.map(level)];
  const expected = fit({ kind: "function", x, y, typeI: [5], tolI: 0.5, rule: { name: "constant" } });
  expect(await app.result("rwls-rmse")).toBe(expected.rmse);

  const other = new Driver(await (await browser.newContext()).newPage());
  await other.visit(await app.link());
  expect(await other.savedScene()).toEqual(await app.savedScene());
  const [, ...rows] = String(await other.exported("Points, with fit and weight: CSV"))
    .trim()
    .split("\n");
  expect(rows.map((row) => Number(row.split(",")[2]))).toEqual([...expected.fitted.y]);
  const history = String(await other.exported("Iteration history: CSV"))
    .trim()
    .split("\n");
  expect(history).toHaveLength(expected.iterations + 1);
  expect(JSON.parse(String(await other.exported("Knots and coefficients: JSON"))).knots).toEqual(expected.spline.knots);

  const labels = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
        (text) => text.textContent,
      ),
    String(await app.exported("Stage: SVG")),
  );
  expect(labels.some((label) => label.includes("<b>=Level</b>"))).toBe(true);
  expect(labels.some((label) => /^2024-03-\d\d$/.test(label))).toBe(true);
  await expect(page.locator("b", { hasText: "Level" })).toHaveCount(0);
});

test("cancelling the preview leaves the scene, and the columns can be chosen again later", async ({ app, page }) => {
  const before = await app.result("rwls-rmse");
  const wide = table(
    range(20).map((i) => [i / 2, i % 3, i * i, 1 + (i % 2), 7 - i]),
    "a,b,c,d,e",
  );
  await app.pick(wide, "wide.csv");
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await app.result("rwls-rmse")).toBe(before);

  await app.pick(wide, "wide.csv");
  await page.getByRole("button", { name: "Import" }).click();
  await page.getByRole("button", { name: "Columns…" }).click();
  for (const [role, column] of [
    ["y", "c"],
    ["sigma", "d"],
  ]) {
    await page.locator(`#option-${role}`).selectOption(column);
    await expect(page.locator("#preview-rows")).toContainText(`${column} →`);
  }
  await page.locator("#preview").getByRole("radio", { name: "Open curve" }).check();
  await page.getByRole("button", { name: "Import" }).click();
  const { points, shape } = await app.savedScene();
  expect([shape, points.y[3], points.weights.slice(0, 2)]).toEqual(["open", 9, [1, 0.25]]);
});

test("every figure is a well-formed SVG, and a PNG of print size", async ({ app, page }) => {
  for (const [name, label] of [
    ["Stage", "reweighted fit (rWLS)"],
    ["Convergence", "iteration"],
    ["Errors", "error"],
    ["Weights", "weight"],
  ]) {
    const texts = await page.evaluate(
      (svg) =>
        [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text, parsererror")].map(
          (node) => `${node.localName} ${node.textContent.trim()}`,
        ),
      String(await app.exported(`${name}: SVG`)),
    );
    expect(texts).toContain(`text ${label}`);
    expect(texts.filter((text) => text.startsWith("parsererror"))).toEqual([]);
    const png = await app.exported(`${name}: PNG`);
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2400]);
  }
});

test("the table edits, adds and removes points", async ({ app, page }) => {
  await app.openSpikeAsLine();
  await page.getByRole("button", { name: "Table of points" }).click();
  await page.getByLabel("y of point 6", { exact: true }).fill("22");
  await app.press("ArrowDown");
  await expect(page.getByLabel("y of point 7", { exact: true })).toBeFocused();
  expect(await app.result("ls-max")).toBeCloseTo(20, 12);
  await page.getByLabel("marker of point 6").selectOption("◆ I");
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await page.getByLabel("x of point 1", { exact: true }).focus();
  await page.getByRole("button", { name: "Remove" }).click();
  const { points } = await app.savedScene();
  expect([points.x, points.typeI]).toEqual([[1, 2, 3, 4, 5, 6, 6, 7, 8, 9, 10], [4]]);
});

test("a million rows open, scroll to the last, take an edit and survive a reload", async ({ app, page }) => {
  test.slow();
  await app.open(table(range(1_000_000).map((i) => [i / 4, i % 7])), "million.csv");
  await app.press("t");
  await page.locator("#points-scroller").evaluate((scroller) => scroller.scrollTo(0, 1e9));
  await expect(page.getByLabel("x of point 1000000")).toHaveValue("249999.75");
  expect(await page.locator("#points-rows tr").count()).toBeLessThan(40);
  await page.getByLabel("y of point 1000000").fill("1000");
  await app.press("Enter");
  const worst = await app.result("ls-max");
  expect(worst).toBeGreaterThan(900);

  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.locator("#sharing-summary")).toContainText("too large for a link");
  await expect.poll(() => autosaved(page, "last y"), { timeout: 20_000 }).toBe(1000);
  await page.reload();
  expect(await app.result("ls-max")).toBe(worst);
});

test("a picture lies behind the points, at the edges given, and is saved with the scene", async ({ app, page }) => {
  await app.open(table(SPIKE));
  await app.pick(
    '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100"><path fill="#f00" d="M0 0h100v100H0z"/><path fill="#00f" d="M100 0h100v100H100z"/></svg>',
    "flag.svg",
    "image/svg+xml",
  );
  for (const [edge, value] of Object.entries({ left: 0, right: 4, bottom: 5, top: 11 }))
    await app.type(`picture-${edge}`, value);
  await page.reload();
  await app.settled();
  const { y } = (await app.point(5)).at;
  const colourAbove = async (index) =>
    page.locator("#stage-canvas").evaluate(
      (canvas, [x, y]) => {
        const { left, top } = canvas.getBoundingClientRect();
        const [red, , blue, alpha] = canvas.getContext("2d").getImageData(x - left + 6, y - top + 30, 1, 1).data;
        return alpha < 100 ? "none" : red > blue ? "red" : "blue";
      },
      [(await app.point(index)).at.x, y],
    );
  expect([await colourAbove(1), await colourAbove(3), await colourAbove(7)]).toEqual(["red", "blue", "none"]);
});

test("a doubt opens the preview, which names it and offers the other block", async ({ app, page }) => {
  const block = (slope) => table(range(12).map((x) => [x, slope * x]));
  await app.pick(`${block(1)}\n${block(3)}`, "runs.csv");
  await expect(page.locator("#preview-doubts")).toContainText("2 blocks", { timeout: 20_000 });
  await page.getByRole("combobox", { name: "block" }).selectOption({ index: 1 });
  await expect(page.locator("#preview-doubts")).toBeEmpty();
  await page.getByRole("button", { name: "Import" }).click();
  await expect(page.locator("#scene-name")).toHaveText("runs.csv");
  expect((await app.savedScene()).points.y).toEqual(range(12).map((x) => 3 * x));
});

test("a GeoJSON line opens as a curve, and Review turns it into metres", async ({ app, page }) => {
  const coordinates = range(9).map((step) => [step / 1000, (step % 3) / 1000]);
  await app.read(JSON.stringify({ type: "LineString", coordinates }), "walk.geojson");
  await page.getByRole("button", { name: "Review" }).click();
  await page.getByRole("combobox", { name: "places in" }).selectOption("metres");
  await expect(page.locator("#preview-notes")).toContainText("metres east");
  await page.getByRole("button", { name: "Import" }).click();
  await app.settled();
  // A thousandth of a degree along the equator.
  expect((await app.savedScene()).points.x[1]).toBeCloseTo((6_378_137 * Math.PI) / 180_000, 2);
});

test("on a phone, the preview shows its doubt and its Import button at once", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await app.pick(
    table(
      range(30).map((x) => [x, Math.sin(x), Math.cos(x)]),
      "t,a,b",
    ),
    "channels.csv",
  );
  await expect(page.getByText("Please check.")).toBeInViewport();
  await expect(page.getByRole("button", { name: "Import", exact: true })).toBeInViewport({ ratio: 1 });
});
