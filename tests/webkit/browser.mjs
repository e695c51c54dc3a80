// WebKitGTK under its WebDriver, on a display of its own. Playwright drives only its own build of WebKit.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Builder } from "selenium-webdriver";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { webKitDriver, xvfb } from "../../scripts/browsers.mjs";

/** Starts a browser that lasts as long as the test. `without` names WebKit's features to switch off. */
export async function startWebKit(context, without = []) {
  const [driverPath, home] = [webKitDriver(), mkdtempSync(join(tmpdir(), "markerfit-webkit-"))];
  const screen = spawn(xvfb(), ["-displayfd", "1", "-screen", "0", "1400x1000x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const running = {};
  context.after(async () => {
    await running.browser?.quit().catch(() => {});
    await running.service?.kill();
    screen.kill();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });
  const [display] = await once(screen.stdout, "data");
  const port = await findFreePort("127.0.0.1");
  const env = { ...process.env, HOME: home, DISPLAY: `:${String(display).trim()}`, NO_AT_BRIDGE: "1" };
  // Xvfb's graphics card is Mesa's software one, in which WebKit's painting threads crash now and then.
  env.WEBKIT_SKIA_ENABLE_CPU_RENDERING = "1";
  running.service = new DriverService(driverPath, { port, loopback: true, args: [`--port=${port}`], env });
  const args = ["--automation", ...without.map((feature) => `--features=-${feature}`)];
  running.browser = await new Builder()
    .disableEnvironmentOverrides()
    .usingServer(await running.service.start())
    .withCapabilities({ browserName: "MiniBrowser", "webkitgtk:browserOptions": { args } })
    .build();
  await running.browser.manage().window().setRect({ width: 1280, height: 800 });
  return { browser: running.browser, home };
}
