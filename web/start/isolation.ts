const TRIED_KEY = "pincer.isolation";
const PATIENCE_MS = 5000;

/**
 * On a host that does not isolate the page, installs the service worker that does. Resolves to true if a reload
 * will now bring threads. It tries once per tab; without it the engine runs on one thread.
 */
export async function prepareIsolation(): Promise<boolean> {
  try {
    if (crossOriginIsolated) sessionStorage.removeItem(TRIED_KEY);
    if (crossOriginIsolated || sessionStorage.getItem(TRIED_KEY)) return false;
    sessionStorage.setItem(TRIED_KEY, "tried");
    const { serviceWorker } = navigator;
    return await Promise.race([
      serviceWorker.register("isolate.js").then(async () => Boolean(await serviceWorker.ready)),
      new Promise<boolean>((resolve) => setTimeout(resolve, PATIENCE_MS, false)),
    ]);
  } catch {
    // Plain http, or a browser that forbids storage.
    return false;
  }
}
