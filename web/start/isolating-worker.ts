/** A service worker that adds the two headers which threads need, for static hosts that do not send them. */

// Without this esbuild takes the file for CommonJS, and gives it an export that a service worker may not have.
export {};

interface WorkerEvent extends Event {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
}

async function withIsolation(request: Request): Promise<Response> {
  const response = await fetch(request);
  // A redirect is opaque, and cannot be copied.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

/** Other pages of the host may share the folder, and isolation would cut them off from other origins. */
const OWN_FILES = ["./", "index.html", "pincer.worker.js"].map(
  (name) => new URL(name, location.href).pathname,
);

addEventListener("fetch", (event) => {
  const { request } = event as WorkerEvent;
  if (OWN_FILES.includes(new URL(request.url).pathname))
    (event as WorkerEvent).respondWith(withIsolation(request));
});
