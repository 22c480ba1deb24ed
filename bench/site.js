// The packaged site and a browser for it, as the benchmark and the tests both need them.

import { once } from "node:events";
import { createServer } from "node:http";
import handler from "serve-handler";

export const launchOptions = { executablePath: process.env.CHROMIUM };
export const SITE = process.env.TRELLIS_SITE ?? "release/site";

/** What Trunk has built, before any packaging. */
export const TRUNK_BUILD = process.env.TRELLIS_SITE ?? "target/site";

/**
 * Serves the site on a free port of this machine.
 * @param {import("node:http").RequestListener} answer
 * @returns {Promise<{ address: string, close: () => void }>}
 */
export async function serveSite(
  answer = (request, response) => handler(request, response, { public: SITE }),
) {
  const server = createServer(answer);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { address: `http://127.0.0.1:${port}/`, close: () => server.close().closeAllConnections() };
}
