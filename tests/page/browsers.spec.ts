// What other browsers lack or refuse, acted out in this one.
import { Driver, expect, test } from "./driver.js";

test("without the canvas's reset and checkVisibility, the plot is the same and the keys work", async ({
  app,
  page,
}) => {
  const picture = async () => {
    await app.press("Home", "End");
    return page.locator("#stage-canvas").evaluate((canvas) => canvas.toDataURL());
  };
  const usual = await picture();
  await page.addInitScript(() => {
    delete CanvasRenderingContext2D.prototype.reset;
    delete Element.prototype.checkVisibility;
  });
  await app.visit("./");
  expect(await picture()).toBe(usual);
  await app.press("3", "7");
  await expect(page.locator("[name=tool]:checked")).toHaveValue("keep");
});

test("a browser that is too old is told which one it takes, even if it cannot run the script", async ({ page }) => {
  await page.goto("./");
  await expect(page.getByText(/too old.*Safari 16.4/)).toBeHidden();
  await page.route("**/*.js", (route) => route.abort());
  await page.route("**/*.css", async (route) => {
    const sheet = await (await route.fetch()).text();
    await route.fulfill({ body: sheet.replaceAll("subgrid", "unknown"), contentType: "text/css" });
  });
  await page.reload();
  await expect(page.getByText(/too old.*Safari 16.4/)).toBeInViewport();
});

test("a worker whose script is missing is not blamed on memory", async ({ page, context }) => {
  await context.route("**/curve-worker-*.js", (route) => route.fulfill({ status: 404 }));
  await page.goto("./");
  await expect(page.locator("#notes")).toContainText("script could not be loaded");
  await expect(page.locator("#notes")).not.toContainText("memory");
});

test("Open in markerfit opens its tab within the click", async ({ app, page, context }) => {
  await app.visit("./?embed");
  await page.evaluate(() => {
    const allowed = window.open;
    window.open = (...args) => (window.event?.type === "click" ? allowed(...args) : null);
  });
  const opening = context.waitForEvent("page");
  await page.getByRole("button", { name: "Open in markerfit" }).click();
  const tab = await opening;
  await expect(tab).toHaveURL(/\/#scene=/);
  await new Driver(tab).settled();
  expect(await tab.evaluate(() => window.opener)).toBeNull();
});

test("where WebP cannot be written, a photograph is kept as JPEG", async ({ app, page }) => {
  const photograph = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 400, height: 300 });
    const image = canvas.getContext("2d").createImageData(400, 300);
    image.data.set(image.data.map((_, at) => (at % 4 === 3 ? 255 : 120 + 9 * Math.sin(at * at))));
    canvas.getContext("2d").putImageData(image, 0, 0);
    const write = HTMLCanvasElement.prototype.toDataURL;
    HTMLCanvasElement.prototype.toDataURL = function (type, quality) {
      return write.call(this, type === "image/webp" ? "image/png" : type, quality);
    };
    return canvas.toDataURL().split(",")[1];
  });
  await app.pick(Buffer.from(photograph, "base64"), "photograph.png", "image/png");
  await expect(page.locator("#picture-settings")).toBeVisible();
  expect((await app.savedScene()).picture.data).toMatch(/^data:image\/jpeg/);
});

test.describe("on a touch screen", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a field that takes a negative number has the keys for one, and none zooms the page", async ({ app, page }) => {
    await app.press("t");
    await app.point(0);
    for (const field of ["#point-y", "#min-value", '[aria-label="x of point 1"]']) {
      await expect(page.locator(field)).toHaveAttribute("inputmode", "text");
    }
    const sizes = await page
      .locator("input:not([type]), select")
      .evaluateAll((fields) => fields.map((field) => Number.parseFloat(getComputedStyle(field).fontSize)));
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(16);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
