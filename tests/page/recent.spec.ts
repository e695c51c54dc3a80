import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { autosaved } from "./autosaved.js";
import { Driver, expect, range, SPIKE, table, test } from "./driver.js";

const fixture = (name) => JSON.parse(readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8"));
const named = (name, scene = fixture("scene-v1.json")) => ({ ...scene, source: { ...scene.source, name } });
const linkTo = (scene) => `./#scene=${deflateSync(JSON.stringify(scene)).toString("base64url")}`;
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const shows = (page, name) => expect(page.locator("#scene-name")).toHaveText(name, { timeout: 30_000 });
const isIn = (page, view) => expect(page.locator(".views [aria-current]")).toHaveText(view, { timeout: 30_000 });

async function openNamed(app, name) {
  await app.pick(JSON.stringify(named(name)), "scene.json");
  await shows(app.page, name);
}

async function clickPoints(app) {
  await press(app.page, "New");
  for (const across of [0.2, 0.4, 0.6, 0.8]) await app.click(await app.spot(across, across / 2));
  const { points } = await app.savedScene();
  expect(points.x).toHaveLength(4);
  return points;
}

async function newTab(context) {
  const app = new Driver(await context.newPage());
  await app.page.goto("./");
  await app.settled();
  return app;
}

/** A window that a page opens gets a copy of its sessionStorage, as a duplicated tab does. */
async function duplicate({ page }) {
  const [copy] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void open(location.href))]);
  const app = new Driver(copy);
  await app.settled();
  return app;
}

async function reloaded(app) {
  await app.page.reload();
  await app.settled();
  return app.savedScene();
}

async function listed(app) {
  await app.example("Recent scenes");
  await expect(app.page.locator("#recent")).toBeVisible();
  const names = await app.page.locator("#recent b").allTextContents();
  await app.page.keyboard.press("Escape");
  return names;
}

async function returnTo(app, name) {
  await app.example("Recent scenes");
  await app.page.locator("#recent button", { has: app.page.getByText(name, { exact: true }) }).click();
  await expect(app.page.locator("#recent")).toHaveCount(0);
}

test("each tab keeps its own work, and a new tab opens on the latest", async ({ app, page, context }) => {
  const points = await clickPoints(app);
  await expect.poll(async () => (await autosaved(page))?.points).toEqual(points);
  const second = await newTab(context);
  expect((await second.savedScene()).points).toEqual(points);
  await second.openAuto(table(SPIKE), "spike.csv");
  expect((await reloaded(app)).points).toEqual(points);
  expect((await reloaded(second)).source.name).toBe("spike.csv");
  await shows((await newTab(context)).page, "spike.csv");
});

test("a duplicated tab and its original go their own ways", async ({ app, page }) => {
  await openNamed(app, "shared");
  await app.type("degree", 2);
  await expect.poll(async () => (await autosaved(page))?.degree).toBe(2);
  const copy = await duplicate(app);
  await app.type("degree", 4);
  expect([(await reloaded(app)).degree, (await reloaded(copy)).degree]).toEqual([4, 2]);
  await copy.type("degree", 1);
  expect([(await reloaded(copy)).degree, (await reloaded(app)).degree]).toEqual([1, 4]);
  expect(await listed(app)).toEqual(["shared", "shared"]);
});

test("undo does not write over what another tab has since made of a scene", async ({ app, page, context }) => {
  await openNamed(app, "first");
  await openNamed(app, "second");
  await expect.poll(async () => (await autosaved(page))?.source.name).toBe("second");
  const other = await newTab(context);
  await returnTo(other, "first");
  await shows(other.page, "first");
  await other.type("degree", 5);
  await other.page.goto("about:blank");
  await press(page, "Undo");
  await app.type("degree", 1);
  await reloaded(app);
  await other.visit("./");
  expect((await other.savedScene()).degree).toBe(5);
});

for (const [way, replace] of Object.entries({
  "an example": (app) => app.example("Robust"),
  "a file": (app) => app.openAuto(table(SPIKE)),
  "a link": async (app) => [await app.page.goto(linkTo(named("linked"))), await shows(app.page, "linked")],
  "a blank sheet": (app) => press(app.page, "New"),
})) {
  test(`work that ${way} replaces is in the list after a reload`, async ({ app, page }) => {
    const points = await clickPoints(app);
    await replace(app);
    const name = await page.locator("#scene-name").textContent();
    expect((await reloaded(app)).points).not.toEqual(points);
    await shows(page, name);
    await returnTo(app, "Blank sheet");
    await expect.poll(async () => (await app.savedScene()).points).toEqual(points);
  });
}

test("the list keeps 20 scenes, and whatever a tab shows", async ({ app, page, context }) => {
  test.slow();
  await openNamed(app, "on show");
  await expect.poll(() => autosaved(page)).not.toBeNull();
  const busy = await newTab(context);
  for (const index of range(23)) await openNamed(busy, `file ${index}`);
  const latest = range(20).map((index) => `file ${22 - index}`);
  expect(await listed(busy)).toEqual([...latest, "on show"]);
  expect((await reloaded(app)).source.name).toBe("on show");

  await page.goto("about:blank");
  // The tab that left has a minute to come back.
  await busy.page.evaluate(() => {
    const { now } = Date;
    Date.now = () => now() + 61_000;
  });
  await busy.type("degree", 1);
  expect(await listed(busy)).toEqual(latest);
  await busy.example("Recent scenes");
  await expect(busy.page.locator("#recent li").first()).toHaveText(/file 22.*10 points, \d+ KiB · today, \d\d:\d\d/);
  expect((await new AxeBuilder({ page: busy.page }).analyze()).violations).toEqual([]);
  busy.page.on("dialog", (question) => question.accept());
  await press(busy.page, "Remove file 3");
  await expect(busy.page.locator("#recent li")).toHaveCount(19);
  const slots = await busy.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes(".scene.")));
  expect(slots).toHaveLength(19);
});

test("the list keeps to its bytes", async ({ app, page }) => {
  for (const name of ["a", "b", "c"]) await openNamed(app, name);
  expect(await listed(app)).toEqual(["c", "b", "a"]);
  await page.evaluate(() => {
    for (const key of Object.keys(localStorage).filter((key) => key.includes(".about."))) {
      localStorage[key] = JSON.stringify({ ...JSON.parse(localStorage[key]), bytes: 100 * 2 ** 20 });
    }
  });
  await openNamed(app, "d");
  expect(await listed(app)).toEqual(["d", "c", "b"]);
});

test("a scene that was moved to the database, to leave room, comes back whole", async ({ app, page }) => {
  await app.open(table(range(5000).map((x) => [x, Math.sin(x)])), "long.csv");
  const scene = await app.savedScene();
  await press(page, "New");
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage).length)).toBeLessThan(10_000);
  await listed(app);
  await reloaded(app);
  await app.example("Recent scenes");
  await page.locator("#recent li button").first().click();
  await shows(page, "long.csv");
  expect(await app.savedScene()).toEqual(scene);
});

test("every slot of the earlier autosave opens, from localStorage and from IndexedDB", async ({ app, page }) => {
  const slots = ["own", "linked", "spare"].flatMap((owner) => [owner, `${owner}-parked`]);
  const documents = slots.map((slot) =>
    named(slot, fixture(slot.endsWith("parked") ? "surface-v1.json" : "scene-v1.json")),
  );
  await page.evaluate(async (documents) => {
    const opening = indexedDB.open("markerfit");
    opening.onupgradeneeded = () => opening.result.createObjectStore("scenes");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("scenes", "readwrite");
    for (const [index, document] of documents.entries()) {
      const [slot, isLarge] = [document.source.name, index % 3 === 0];
      localStorage.setItem(`markerfit.${slot}`, isLarge ? "in IndexedDB" : JSON.stringify(document));
      const points = { ...document.points, x: Float64Array.from(document.points.x) };
      if (isLarge) transaction.objectStore("scenes").put({ ...document, points }, slot);
    }
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  }, documents);
  await app.visit("./#linked");
  await shows(page, "linked");
  expect((await listed(app)).sort()).toEqual(slots.toSorted());
  for (const { version: _, ...whole } of documents) {
    await returnTo(app, whole.source.name);
    await shows(page, whole.source.name);
    expect((await app.savedScene()).points).toMatchObject(whole.points);
  }
  await reloaded(app);
  expect(await listed(app)).toHaveLength(6);
});

test("an edit in Theorem or in a lesson outlasts a visit to Curve", async ({ app, page }) => {
  await press(page, "Theorem");
  await shows(page, "Seven points");
  await app.type("degree", 3);
  await press(page, "Learn");
  await isIn(page, "Learn");
  const before = (await app.savedScene()).points.x.length;
  await app.click(await app.spot(0.3, 0.15));
  await press(page, "Curve");
  await press(page, "Learn");
  await isIn(page, "Learn");
  expect((await app.savedScene()).points.x).toHaveLength(before + 1);
  await press(page, "Theorem");
  await shows(page, "Seven points");
  await expect(page.locator("#degree")).toHaveValue("3");
  await expect(page.locator("#undo")).toBeEnabled();

  await page.reload();
  await shows(page, "Seven points");
  await expect(page.locator("#degree")).toHaveValue("3");
  await page.locator("#seven-spline").click();
  await expect(page.locator("#degree")).toHaveValue("2");
  expect((await listed(app)).sort()).toEqual([expect.stringMatching(/^Lesson: /), "Theorem: Seven points"]);
});

test("a tab that is away for a moment, as in a reload, keeps its blank sheet", async ({ app, page, context }) => {
  await press(page, "New");
  await expect.poll(async () => (await autosaved(page))?.source.name).toBe("Blank sheet");
  const other = await newTab(context);
  await page.goto("about:blank");
  await clickPoints(other);
  await expect.poll(async () => (await autosaved(other.page))?.points.x.length).toBe(4);
  await page.goBack();
  await app.settled();
  expect((await app.savedScene()).points.x).toEqual([]);
});

test("Curve leads to Curve, also from a surface that was opened over the theorem", async ({ app, page }) => {
  await press(page, "Theorem");
  await shows(page, "Seven points");
  await app.pick(JSON.stringify(named("explored", await app.savedScene())), "scene.json");
  await shows(page, "explored");
  await isIn(page, "Theorem");
  await app.example("Three peaks, on box splines");
  await isIn(page, "Surface");
  await press(page, "Curve");
  await isIn(page, "Curve");
  await shows(page, "explored");
});

test("Back and Forward move between the views, each with its scene", async ({ app, page }) => {
  test.slow();
  await openNamed(app, "mine");
  const views = ["Curve", "Theorem", "Surface", "Learn", "Curve"];
  const names = ["mine"];
  for (const view of views.slice(1)) {
    await press(page, view);
    await isIn(page, view);
    names.push(await page.locator("#scene-name").textContent());
  }
  for (const index of [3, 2, 1, 0]) {
    await page.goBack();
    await isIn(page, views[index]);
    await shows(page, names[index]);
  }
  for (const index of [1, 2]) {
    await page.goForward();
    await isIn(page, views[index]);
    await shows(page, names[index]);
  }
  await page.reload();
  await isIn(page, "Surface");
  await page.goBack();
  await isIn(page, "Theorem");
  await page.goBack();
  await shows(page, "mine");

  await page.goto(linkTo(named("linked")));
  await shows(page, "linked");
  await page.goBack();
  await shows(page, "mine");
  await page.goForward();
  await shows(page, "linked");
});

for (const width of [1024, 700, 360]) {
  test(`New is in plain view, and the masthead fits, at ${width} pixels`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 768 });
    await app.openAuto(table(SPIKE), "a file with a rather long name.csv");
    for (const control of await page.locator(".masthead button:visible").all()) {
      await expect(control).toBeInViewport({ ratio: 0.99 });
    }
    await press(page, "New");
    await shows(page, "Blank sheet");
  });
}

test("a scene too large for localStorage is kept, also once it is replaced", async ({ app, page }) => {
  await app.open(table(range(12_000).map((x) => [x, x % 7])), "large.csv");
  const scene = await app.savedScene();
  await expect.poll(async () => (await autosaved(page))?.knots).toEqual(scene.knots);
  expect(await autosaved(page, "last y")).toBe(11_999 % 7);
  expect(await reloaded(app)).toEqual(scene);
  await press(page, "New");
  await reloaded(app);
  await app.example("Recent scenes");
  await page.locator("#recent li button").first().click();
  await shows(page, "large.csv");
  expect(await app.savedScene()).toEqual(scene);
});
