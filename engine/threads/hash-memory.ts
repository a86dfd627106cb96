const MEGABYTE = 2 ** 20;

export const hasSharedMemory = (): boolean => typeof SharedArrayBuffer === "function";

/** Without shared memory this is only a size in bytes, and the one worker allocates the table itself. */
export type HashMemory = SharedArrayBuffer | number;

/** Halves the size until it fits, and then says so. */
export function allocateHash(
  wanted: number,
  availableBytes: number,
  notify: (message: string) => void,
): HashMemory {
  let megabytes = wanted;
  let table = tryAllocating(megabytes, availableBytes);
  while (table === undefined) {
    megabytes >>= 1;
    table = tryAllocating(megabytes, availableBytes);
  }
  if (megabytes < wanted) notify(`there is no memory for a Hash of ${wanted} MB; using ${megabytes} MB`);
  return table;
}

function tryAllocating(megabytes: number, availableBytes: number): HashMemory | undefined {
  const bytes = megabytes * MEGABYTE;
  if (megabytes > 1 && bytes > availableBytes) return undefined;
  try {
    return hasSharedMemory() ? new SharedArrayBuffer(bytes) : bytes;
  } catch (error) {
    if (megabytes === 1) throw error;
    return undefined;
  }
}
