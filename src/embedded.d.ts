/** The bundled source of a worker's entry, as text. See build/bundles.ts. */
declare module "embed:*" {
  const source: string;
  export default source;
}

/** dist/pincer.worker.js as text, in a module beside the browser's library. */
declare module "*/worker-source.mjs" {
  const source: string;
  export default source;
}

declare module "*.wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

declare module "*.pack" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

/** Whether the search's parameters are UCI options. */
declare const IS_TUNING_BUILD: boolean;
