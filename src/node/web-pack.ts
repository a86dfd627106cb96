/**
 * The page's files as the `pincer` command carries them. V8 reads all of the command at every start, so they are
 * compressed, and the binary files that the command holds anyway are cut out of the page's worker.
 */

/** Text by file name. */
export type PageFiles = ReadonlyMap<string, string>;
type Assets = Readonly<Record<string, Uint8Array>>;

const WORKER = "pincer.worker.js";

const gapFor = (asset: string): string => `<<${asset}>>`;
const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

function editWorker(files: PageFiles, edits: readonly (readonly [from: string, to: string])[]): PageFiles {
  let worker = files.get(WORKER) ?? "";
  for (const [from, to] of edits) {
    const parts = worker.split(from);
    if (parts.length !== 2) throw new Error(`${WORKER} does not hold ${to.slice(0, 40)} exactly once`);
    worker = parts.join(to);
  }
  return new Map(files).set(WORKER, worker);
}

export async function packPage(files: PageFiles, assets: Assets): Promise<Uint8Array> {
  const { brotliCompressSync, constants } = await import("node:zlib");
  const cuts = Object.entries(assets).map(([name, bytes]) => [base64(bytes), gapFor(name)] as const);
  // The top quality takes ten times as long, in every build, to save a tenth.
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9 };
  return brotliCompressSync(JSON.stringify([...editWorker(files, cuts)]), { params });
}

export async function unpackPage(pack: Uint8Array, assets: Assets): Promise<PageFiles> {
  const { brotliDecompressSync } = await import("node:zlib");
  const fills = Object.entries(assets).map(([name, bytes]) => [gapFor(name), base64(bytes)] as const);
  return editWorker(new Map(JSON.parse(brotliDecompressSync(pack).toString())), fills);
}
