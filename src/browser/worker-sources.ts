/** The ways to come by a script that this page may start as a worker. */

/** Gives the URL, or throws. */
export type WorkerSource = () => Promise<string | URL>;

/** These URLs are never revoked, as a thread may have to be started at any time. So each is made only once. */
const scriptUrls = new Map<string, string>();

function scriptUrl(script: string): string {
  const url = scriptUrls.get(script) ?? URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  scriptUrls.set(script, url);
  return url;
}

/** A worker must be of the page's origin, but once running it may import a script from any other. */
export function servedAt(location: string | URL): string | URL {
  const url = new URL(location, globalThis.document?.baseURI ?? self.location.href);
  const isForeign = url.protocol.startsWith("http") && url.origin !== self.origin;
  return isForeign ? scriptUrl(`importScripts(${JSON.stringify(url.href)})`) : url;
}

/** Vite and webpack know this expression, and copy the file. A strict policy allows no other source. */
export const besideLibrary: WorkerSource = async () => {
  const url = new URL("./pincer.worker.js", import.meta.url);
  // Asking would fail just the same, and print a warning in Vite's terminal.
  if (url.pathname.includes("/.vite/deps/"))
    throw new Error("Vite has moved the library away from its worker");
  return servedAt(url);
};

/** The same script as a string in a module, which every bundler follows. */
export const embedded: WorkerSource = async () => scriptUrl((await import("./worker-source.mjs")).default);
