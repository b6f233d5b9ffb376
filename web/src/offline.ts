// The service worker. It keeps one release of the page whole, and a new one takes over when the last
// tab of the old one has closed. Python's files are put into their cache by programs/runner.ts.

declare const self: ServiceWorkerGlobalScope;
/** tools/offline.ts writes this. */
declare const RELEASE: { id: string; files: string[]; python: string };

// Several copies of the page may share a host, so each cache is named by its address.
const { scope } = self.registration;
const [PAGE, PYTHON] = [`${scope}release-${RELEASE.id}/`, scope + RELEASE.python];

async function install() {
  // The other files have their hash in their name, so the browser's own copy of them will do.
  const request = (file: string) => new Request(file, { cache: file === "index.html" ? "reload" : "force-cache" });
  await (await caches.open(PAGE)).addAll(RELEASE.files.map(request));
}

async function activate() {
  for (const name of await caches.keys()) {
    const isOurs = name.startsWith(scope) && /^(release|python)-[^/]*\/$/.test(name.slice(scope.length));
    if (isOurs && name !== PAGE && name !== PYTHON) await caches.delete(name);
  }
  await self.clients.claim();
}

async function answer(request: Request) {
  const { origin, pathname } = new URL(request.url);
  const address = origin + pathname === scope ? `${scope}index.html` : origin + pathname;
  const kept = await caches.match(address, { cacheName: address.startsWith(PYTHON) ? PYTHON : PAGE, ignoreVary: true });
  // Some hosts redirect index.html to its folder, and a browser refuses to open a redirected response.
  return kept ? new Response(kept.body, kept) : fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
