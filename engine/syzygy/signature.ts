/** The two kinds of table file, and a quick check of a file's magic number and size. */
import { type ByteSource, FileError, readExactly } from "../files/byte-source.ts";

export interface FileKind {
  readonly label: string;
  readonly extension: string;
  readonly magic: readonly number[];
}

export const MAGIC_BYTES = 4;
export const WDL: FileKind = { label: "WDL", extension: ".rtbw", magic: [0x71, 0xe8, 0x23, 0x5d] };
export const DTZ: FileKind = { label: "DTZ", extension: ".rtbz", magic: [0xd7, 0x66, 0x0c, 0xa5] };

/** A file is padded to this multiple, and then ends with a checksum, which is not verified. */
export const ALIGNMENT = 64;
export const CHECKSUM_BYTES = 16;

const kindOf = (fileName: string): FileKind => (fileName.endsWith(DTZ.extension) ? DTZ : WDL);

/** Throws a FileError unless the file starts like a table and has a size that one can have. */
export function checkTablebaseFile(source: ByteSource, kind: FileKind = kindOf(source.name)): void {
  const { name, size } = source;
  if (size === 0) throw new FileError(name, "is empty");
  const start = new Uint8Array(MAGIC_BYTES);
  readExactly(source, 0, start);
  if (kind.magic.some((byte, at) => byte !== start[at])) {
    throw new FileError(name, `is not a Syzygy ${kind.label} table: it starts with the wrong bytes`);
  }
  if (size % ALIGNMENT !== CHECKSUM_BYTES) {
    throw new FileError(name, `is cut short or damaged: no Syzygy table has ${size} bytes`);
  }
}
