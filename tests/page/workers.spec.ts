// What the page makes of a fitting worker that answers late, or dies. The tests stand between the two.
import { expect, test } from "./driver.js";

/** Holds back the next task that a worker is sent. Returns a way to decide its fate, given the worker and the request. */
async function holdNextTask(page) {
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (!request.task) return postMessage.call(this, request);
      Worker.prototype.postMessage = postMessage;
      window.held = { worker: this, request };
    };
  });
  return async (decide) => (await page.waitForFunction(() => window.held)).evaluate(decide);
}

test("a scene that is cleared while its fit is under way comes to rest", async ({ app, page }) => {
  const withHeld = await holdNextTask(page);
  await page.locator("#degree").fill("2");
  await page.locator("#degree").press("Enter");
  await expect(page.locator("#results")).toHaveAttribute("aria-busy", "true");
  await page.getByRole("button", { name: "New", exact: true }).click();
  await withHeld(({ worker, request }) => worker.postMessage(request));
  await app.settled();
  await expect(page.locator("#ending")).toContainText("add some points");
});

test("an edit is still fitted when the worker dies of the fit before it", async ({ app, page }) => {
  await app.type("degree", 2);
  const quadratic = await app.result("rwls-rmse");
  await app.type("degree", 3);
  expect(await app.result("rwls-rmse")).not.toBe(quadratic);

  const withHeld = await holdNextTask(page);
  await page.locator("#undo").click();
  await withHeld(({ worker, request }) =>
    worker.onmessage({ data: { serial: request.serial - 1, kind: "failure", message: "unreachable", fatal: true } }),
  );
  expect(await app.result("rwls-rmse")).toBe(quadratic);
});
