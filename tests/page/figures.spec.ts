import { expect, range, table, test } from "./driver.js";

const PRESSURE = "pressure at the inlet of the second stage (Pa)";

/** An exported figure as a browser lays it out: its texts with their boxes, its frame, and its circles' radii. */
async function layOut(app, name) {
  const svg = String(await app.exported(`${name}: SVG`));
  const sheet = await app.page.context().newPage();
  await sheet.goto(`data:image/svg+xml,${encodeURIComponent(svg)}`);
  const found = await sheet.evaluate(() => {
    const edges = (element) => element.getBoundingClientRect().toJSON();
    const texts = [...document.querySelectorAll("text")].map((text) => ({
      text: text.textContent.trim(),
      ...edges(text),
    }));
    const [data, clip] = [document.querySelector("[clip-path]"), document.querySelector("clipPath rect")];
    const [left, top] = data ? [data.getCTM().e, data.getCTM().f] : [];
    const frame = data && {
      left,
      top,
      right: left + clip.width.baseVal.value,
      bottom: top + clip.height.baseVal.value,
    };
    const radii = [...(data?.innerHTML.matchAll(/a([\d.]+) /g) ?? [])].map(([, radius]) => Number(radius));
    return { texts, frame, radii, page: edges(document.documentElement) };
  });
  await sheet.close();
  return { ...found, words: found.texts.map(({ text }) => text) };
}

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function expectLegible({ texts, frame, page }) {
  for (const [index, text] of texts.entries()) {
    const margins = [text.left, text.top, page.right - text.right, page.bottom - text.bottom];
    expect(Math.min(...margins), text.text).toBeGreaterThanOrEqual(0);
    const others = [...texts.slice(index + 1), ...(frame ? [frame] : [])];
    expect(
      others.filter((other) => overlap(text, other)),
      text.text,
    ).toEqual([]);
  }
}

test("the stage's figure has its words outside a frame, a key to each sign, and halos only if asked", async ({
  app,
}) => {
  const plain = await layOut(app, "Stage");
  expectLegible(plain);
  for (const key of [/^kept \(type I\), within/, /^distrusted/, /^reweighted/, /^ordinary/, /^data$/, /^x$/, /^y$/]) {
    expect(plain.words).toContainEqual(expect.stringMatching(key));
  }
  expect(plain.words.join()).not.toMatch(/not within|weight,|knot|band|polygon/);
  expect(Math.max(...plain.radii)).toBeLessThan(4);
  const haloed = await layOut(app, "With halos for the weights");
  expect(Math.max(...haloed.radii)).toBeGreaterThan(12);
  expect(haloed.words.join()).toContain("weight,");
  await app.press("Home");
  expect((await layOut(app, "Stage")).words.join()).toContain("not within");
  for (const name of ["Convergence", "Errors", "Weights"]) expectLegible(await layOut(app, name));
});

test("an axis in steps of millions has exponents, and one that only lies far out keeps its digits", async ({ app }) => {
  await app.open(table(range(11).map((x) => [5_400_000 + x, 1e8 * x])));
  const { words } = await layOut(app, "Stage");
  expect(words).toEqual(expect.arrayContaining(["0", "4e8", "1e9", "5400004"]));
});

test("a tick's label stands where its value is drawn, and an ordinary fit is not called reweighted", async ({
  app,
  page,
}) => {
  await app.open(
    table(
      range(11).map((x) => [x, 1e5 * x]),
      `time (s),${PRESSURE}`,
    ),
  );
  const figure = await layOut(app, "Stage");
  expectLegible(figure);
  const [{ at }, stage] = [await app.point(4), await page.locator("#stage").boundingBox()];
  const [across, up] = [/^4$/, /^(4e5|400000)$/].map((label) => figure.texts.find(({ text }) => label.test(text)));
  expect(Math.abs(across.x + across.width / 2 - figure.frame.left - (at.x - stage.x))).toBeLessThan(2);
  expect(Math.abs(up.y + up.height / 2 - figure.frame.top - (at.y - stage.y))).toBeLessThan(2);
  expect(figure.words).toEqual(expect.arrayContaining(["time (s)", PRESSURE, "least-squares fit"]));
  const words = [...figure.words, ...(await layOut(app, "Errors")).words].join();
  expect(words).not.toMatch(/reweighted|rWLS|type I|ordinary/);
  await page.getByRole("button", { name: "Export" }).click();
  await expect(page.locator("#export")).not.toContainText(/Convergence|halos/);
});
