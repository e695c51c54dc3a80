import { autosaved } from "./autosaved.js";
import { Driver, expect, range, table, test } from "./driver.js";

const STEPS = 120;
const KEYS =
  "1 2 3 4 5 6 7 l m b t f h PageDown PageUp + - 0 Space , . Home End n p g Enter Escape Delete ArrowUp ArrowRight Shift+ArrowLeft";
const PANES = ["#stage", "#stage", "#stage", "#strip", "#pane-stage"];
const VALUES = {
  degree: [1, 2, 5, 15],
  knots: [0, 3, 60],
  lambda: [0, 1e-6, 1e9],
  alpha: [1.1, 3],
  "tol-i": [1e-12, 1],
};

/** Park and Miller's generator. */
function seeded(seed) {
  let state = seed * 7919;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return { uniform, oneOf: (choices) => choices[Math.floor(uniform() * choices.length)] };
}

/** What a user might do next on a page. */
function movesOn(page, { uniform, oneOf }) {
  const spot = async () => {
    const [across, down, pane] = [uniform(), uniform(), oneOf(PANES)];
    const box =
      (await page.locator(pane).boundingBox()) ??
      (await page.locator("#domain-stage").boundingBox()) ??
      (await page.locator("#stage").boundingBox());
    return { x: box.x + across * box.width, y: box.y + down * box.height };
  };
  const ifOffered = async (selector, act) => {
    const controls = await page.locator(`:is(${selector}):enabled:visible`).all();
    // A fit that arrives can take a control away.
    if (controls.length > 0) await act(oneOf(controls)).catch((error) => expect(error.name).toBe("TimeoutError"));
  };
  const soon = { timeout: 2000 };
  const click = async () => {
    const { x, y } = await spot();
    await page.mouse.click(x, y);
  };
  const drag = async () => {
    const [from, to, button] = [await spot(), await spot(), oneOf(["left", "left", "right"])];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down({ button });
    await page.mouse.move(to.x, to.y, { steps: 3 });
    if (uniform() < 0.2) await key();
    await page.mouse.up({ button });
  };
  const key = async () => {
    await page.locator(oneOf(PANES)).focus();
    await page.keyboard.press(oneOf(KEYS.split(" ")));
  };
  const type = () => {
    const [id, values] = oneOf(Object.entries(VALUES));
    return ifOffered(`#${id}`, async (box) => [await box.fill(String(oneOf(values)), soon), await box.blur(soon)]);
  };
  const choose = () =>
    ifOffered(".panel select, #view, #fitted-column", (list) =>
      list.selectOption({ index: Math.floor(uniform() * 2) }, soon),
    );
  const press = (selector) => () => ifOffered(selector, (control) => control.click(soon));
  const inViewMenu = async () => {
    await press("#view-menu-button")();
    await press("#view-menu input, #view-menu button")();
    await page.evaluate(() => document.querySelector(":popover-open")?.hidePopover());
  };
  const inDialog =
    (item, id, ...selectors) =>
    async () => {
      await page.getByRole("button", { name: "Examples" }).click();
      await page.getByRole("button", { name: item }).click();
      await expect(page.locator(id)).toBeVisible({ timeout: 20_000 });
      for (const selector of selectors) await press(`${id} ${selector}`)();
      await page.evaluate(() => document.querySelector("dialog[open]")?.close());
    };
  const typeSites = () =>
    ifOffered("#measures :is(textarea, input:not([type]))", (box) => box.fill(oneOf(["2", "-1e9", "x", ""]), soon));
  // Only among the page's own entries. The browser moves in its own time, which must not be after the next click.
  const travel = () =>
    page.evaluate(async (back) => {
      if (!(back ? navigation.canGoBack : navigation.canGoForward)) return;
      history.go(back ? -1 : 1);
      await new Promise((moved) => addEventListener("popstate", () => moved(), { once: true }));
    }, uniform() < 0.7);
  return [
    ...[click, click, drag, drag, drag, key, key, key, type, choose],
    () => page.mouse.wheel(0, 600 * (uniform() - 0.5)),
    press("#undo, #redo"),
    press("[type=radio]"),
    press(".panel [type=checkbox], .panel button, #notes button"),
    press(".views button"),
    ...[inViewMenu, inViewMenu, typeSites, travel],
    press("#new, #lecture button:not(.aside), #fold-panel"),
    inDialog("Recent scenes", "#recent", "li > button:first-child"),
    inDialog("Line up a lecture", "#line-up-editor", ".primary", "li button"),
  ];
}

async function toCurve(app) {
  await app.page.getByRole("button", { name: "Curve", exact: true }).click();
  await expect(app.page.locator("#curve-view")).toHaveAttribute("aria-current", "page");
  await app.settled();
}

// WALKS sets how many seeds to try.
for (const seed of range(Number(process.env.WALKS ?? 2))) {
  test(`random walk ${seed} raises no error, and undoing it restores the start`, async ({ app, page }) => {
    test.slow();
    const random = seeded(seed + 1);
    const [start, rmse] = [await app.savedScene(), await app.result("rwls-rmse")];
    const moves = movesOn(page, random);
    await page.getByText("More settings").click();
    for (const _ of range(STEPS)) await random.oneOf(moves)();
    await toCurve(app);
    while (await page.locator("#undo").isEnabled()) await page.locator("#undo").dispatchEvent("click");
    await app.settled();
    await page.locator("#stage").press("End");
    expect(await app.result("rwls-rmse")).toBe(rmse);
    expect(await app.savedScene()).toEqual(start);
  });

  test(`random walk ${seed} in two tabs raises no error, and each reloads to its own scene`, async ({
    app,
    page,
    context,
  }) => {
    test.slow();
    const random = seeded(seed + 101);
    await app.pick(
      table(
        range(30).map((x) => [x + 1, 2 + Math.sin(x / 4), 1 + (x * x) / 90]),
        "x,wave,bowl",
      ),
      "two columns.csv",
    );
    await page.getByRole("button", { name: "Import", exact: true }).click();
    await expect.poll(() => autosaved(page)).not.toBeNull();
    const [other, errors] = [new Driver(await context.newPage()), []];
    other.page.on("pageerror", (error) => errors.push(error.stack));
    await other.visit("./");
    const tabs = [app, other].map((tab) => ({ tab, moves: movesOn(tab.page, random) }));
    for (const _ of range(2)) {
      for (const _ of range(STEPS / 4)) await random.oneOf(random.oneOf(tabs).moves)();
      const scenes = [];
      for (const { tab } of tabs) {
        await toCurve(tab);
        scenes.push(await tab.savedScene());
      }
      for (const [index, { tab }] of tabs.entries()) {
        await tab.page.reload();
        await tab.settled();
        // Playing a run is no edit.
        expect({ ...(await tab.savedScene()), iteration: null }).toEqual({ ...scenes[index], iteration: null });
      }
    }
    expect(errors).toEqual([]);
    expect(await other.page.locator("body").innerText()).not.toMatch(/NaN|undefined/);
  });
}
