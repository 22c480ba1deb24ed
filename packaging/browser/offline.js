// The service worker, which keeps one build for when there is no network. A newer one waits until the
// tabs of this one have closed, so that they can still get their own files.

const BUILD = /** @type {string} */ (/** @type {unknown} */ (undefined));
const FILES = /** @type {string[]} */ (/** @type {unknown} */ (undefined));
const ESSENTIAL = /** @type {string[]} */ (/** @type {unknown} */ (undefined));
/** A lecture hall's network can be too slow to fail. */
const PATIENCE_MILLIS = 2500;

const worker = /** @type {any} */ (self);
const home = worker.registration.scope;
/** Several copies of the site can share a host. */
const family = `trellis ${home} `;

/**
 * @param {Cache} cache
 * @param {string} path
 */
async function keepFile(cache, path) {
  if (await cache.match(path, { ignoreVary: true })) return;
  const response = await fetch(path);
  // A server can answer with a page of its own, to sign in on or to say that it lacks the file.
  const isPage = response.headers.get("Content-Type")?.includes("html");
  if (!response.ok || isPage) throw new Error(`The server did not send ${path}.`);
  await cache.put(path, response);
}

/** Fetches the files that are not kept yet. One that fails is tried again at the next visit. */
async function keepRest() {
  const cache = await caches.open(family + BUILD);
  await Promise.allSettled(FILES.map((path) => keepFile(cache, path)));
}

async function keep() {
  const page = await fetch("index.html", { cache: "no-cache" });
  const text = await page.text();
  if (!text.includes(`${BUILD}/`)) throw new Error("The site is being updated.");
  const cache = await caches.open(family + BUILD);
  // A build that cannot start must not take the place of one that can.
  await Promise.all(ESSENTIAL.map((path) => keepFile(cache, path)));
  await cache.put(home, new Response(text, { headers: page.headers }));
  await keepRest();
}

async function dropOlder() {
  const names = await caches.keys();
  const older = names.slice(0, names.indexOf(family + BUILD)).filter((name) => name.startsWith(family));
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The server's page, so that an update shows at once, or else the kept one.
 * @param {Request} request
 */
async function latestPage(request) {
  const kept = await caches.match(home, { cacheName: family + BUILD });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!kept) return fresh;
  return Promise.race([
    fresh.then(
      (response) => (response.status < 400 ? response : kept),
      () => kept,
    ),
    new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLIS, kept)),
  ]);
}

worker.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(keep()));
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(dropOlder()));
worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const { request } = event;
  const path = request.url.startsWith(home) ? request.url.slice(home.length).split(/[?#]/)[0] : "..";
  if (request.mode === "navigate" && ["", "index.html"].includes(path)) {
    event.respondWith(latestPage(request));
    event.waitUntil(keepRest());
  } else if (/^[0-9a-f]{12}\//.test(path)) {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  }
});
