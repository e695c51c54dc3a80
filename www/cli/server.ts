import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const LOOPBACK = "127.0.0.1";
const LAST_PORT = 65535;

interface Serving {
  server: Server;
  url: string;
}

/**
 * Serves `dist/` to this machine only.
 * @param port the first one to try; 0 lets the system choose
 * @param base the path that the site appears under, with a slash at both ends
 */
export async function serveSite(port: number, base = "/"): Promise<Serving> {
  const folder = fileURLToPath(new URL("../../dist", import.meta.url));
  if (!existsSync(folder)) throw new Error("the page has not been built; run `npm run build`");
  // `dev` reads the folder at each request, so a rebuild shows without a restart.
  return serve(sirv(folder, { dev: true, etag: true }), port, base);
}

/** As `serveSite`, with `sendFile` to answer the requests under `base`. */
export async function serve(sendFile: RequestListener, port: number, base = "/"): Promise<Serving> {
  const server = createServer((request, response) => {
    if (request.url?.startsWith(base)) {
      request.url = request.url.slice(base.length - 1);
      sendFile(request, response);
    } else {
      response.writeHead(404).end();
    }
  });
  await listenFrom(port, server);
  return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${base}` };
}

async function listenFrom(port: number, server: Server): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE" || port === LAST_PORT) throw error;
    await listenFrom(port + 1, server);
  }
}
