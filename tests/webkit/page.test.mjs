// The main job in WebKit, Safari's engine: open a file, mark a point, and leave with the curve.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Key } from "selenium-webdriver";
import { serveSite } from "../../pkg/cli/server.js";
import { startWebKit } from "./browser.mjs";

const { server, url } = await serveSite(0, "/some/folder/");
after(() => server.close());

const PATIENCE = 60_000;

/** Works the page as a user does. */
function pageIn(browser) {
  const find = (css) => browser.findElement({ css });
  const text = (css) => browser.executeScript((css) => document.querySelector(css)?.textContent ?? "", css);
  const until = (condition, what) => browser.wait(condition, PATIENCE, what);
  const settled = async () => {
    await browser.executeAsyncScript((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    await until(async () => (await find("#results").getAttribute("aria-busy")) === "false", "a fit");
  };
  return {
    find,
    text,
    until,
    settled,
    press: (label) =>
      browser.findElement({ xpath: `//button[normalize-space() = "${label}" or @aria-label = "${label}"]` }).click(),
    async showing(css, wanted) {
      await until(async () => (await text(css)).includes(wanted), `"${wanted}" in ${css}`);
      await settled();
    },
    result: async (id) => Number.parseFloat(await find(`#${id}`).getAttribute("title")),
  };
}

test("a file is fitted, its marked point is kept, and the work survives a reload and a link", async (context) => {
  const { browser, home } = await startWebKit(context);
  const { find, text, until, settled, press, showing, result } = pageIn(browser);
  await browser.get(url);
  await showing("#scene-name", "A peak and outliers");
  const colours = await browser.executeScript(() => {
    const canvas = document.querySelector("#stage-canvas");
    return new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer))
      .size;
  });
  assert.ok(colours > 100, `the plot has ${colours} colours`);

  const truth = (x) => Math.sin(x / 20);
  const rows = Array.from({ length: 121 }, (_, x) => [x, truth(x) + 0.01 * Math.sin(x * x) + (x === 3 ? 0.05 : 0)]);
  writeFileSync(join(home, "wave.csv"), `t (s),level (°C)\n${rows.join("\n")}\n`);
  await find("#file").sendKeys(join(home, "wave.csv"));
  await showing("#scene-name", "wave.csv");
  const missed = await result("ls-max");
  await browser.executeScript(() => document.querySelector("#stage").focus());
  await browser.actions().sendKeys(Key.ESCAPE, "nnnn").perform();
  await showing("#point-name", "Point 4");
  const ring = await browser.executeScript(() =>
    document.querySelector("#point-ring").getBoundingClientRect().toJSON(),
  );
  await browser
    .actions()
    .move({ origin: await find("[name=tool][value=keep]") })
    .click()
    .perform();
  const centre = { x: Math.round(ring.x + ring.width / 2), y: Math.round(ring.y + ring.height / 2) };
  await browser.actions().move(centre).click().perform();
  await showing("#ending", "tolerance met");
  const kept = await result("rwls-max-i");
  assert.ok(missed > 0.03 && kept < 0.01, `the marked point's error went from ${missed} to ${kept}`);

  // The driver cannot answer the browser's question of where to save.
  await browser.executeScript(() => {
    const address = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
      blob.text().then((saved) => Object.assign(window, { saved }));
      return address(blob);
    };
    HTMLAnchorElement.prototype.click = () => {};
  });
  await press("Export");
  await press("Curve, with derivatives: CSV");
  const [, ...lines] = (await until(() => browser.executeScript(() => window.saved), "the export")).trim().split("\n");
  const curve = lines.map((line) => line.split(",").map(Number));
  assert.deepEqual([curve[0][0], curve.at(-1)[0]], [0, 120]);
  assert.ok(curve.every(([x, y]) => Math.abs(y - truth(x)) < (x < 20 ? 0.1 : 0.02)));

  await press("Share");
  const link = await until(() => find("#link").getProperty("value"), "a link");
  await browser.navigate().refresh();
  await showing("#scene-name", "wave.csv");
  assert.equal(await result("rwls-max-i"), kept);

  await browser.get("about:blank");
  await browser.get(link.replace("#", "?embed#"));
  await settled();
  const frame = await browser.getWindowHandle();
  await press("Open in markerfit");
  const tab = await until(async () => (await browser.getAllWindowHandles()).find((other) => other !== frame), "a tab");
  await browser.switchTo().window(tab);
  await showing("#scene-name", "wave.csv");
  assert.equal(await result("rwls-max-i"), kept);
  assert.doesNotMatch(await text("main"), /NaN|undefined/);
});

for (const without of [[], ["PopoverAttribute"]]) {
  test(`the menus open, fit their items and close, ${without.length ? "without" : "with"} popovers`, async (context) => {
    const { browser } = await startWebKit(context, without);
    const { find, press, showing } = pageIn(browser);
    await browser.get(url);
    await showing("#scene-name", "A peak and outliers");
    const isNative = await browser.executeScript(() => CSS.supports("selector(:popover-open)"));
    assert.equal(isNative, without.length === 0);
    const shown = () => Promise.all(["#examples", "#export", "#view-menu"].map((css) => find(css).isDisplayed()));
    assert.deepEqual(await shown(), [false, false, false]);

    await find("#view-menu-button").click();
    assert.deepEqual(await shown(), [false, false, true]);
    await browser.actions().sendKeys(Key.ESCAPE).perform();
    assert.deepEqual(await shown(), [false, false, false]);
    await press("Export");
    await press("Examples");
    assert.deepEqual(await shown(), [true, false, false]);
    const [menu, last] = [await find("#examples").getRect(), await find("#examples > :last-child button").getRect()];
    assert.ok(menu.y + menu.height - (last.y + last.height) < 12, "the menu ends under its last item");

    await press("Three peaks, on box splines");
    assert.deepEqual(await shown(), [false, false, false]);
    await showing("#scene-name", "Three peaks");
    assert.ok(await find("#error-key").isDisplayed());
  });
}
