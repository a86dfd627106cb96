/** Text to bytes and back in a known encoding, such that no byte is lost. Names are those of the WHATWG standard. */
import { InputError, quote } from "../errors.ts";

export const UTF8 = "utf-8";
/** Covers Latin-1, which the PGN standard prescribes. */
export const WINDOWS_1252 = "windows-1252";

export const isUtf16 = (encoding: string): boolean => encoding.startsWith("utf-16");

/** The standard name of an encoding: "windows-1251" for "CP1251". */
export function encodingNamed(label: string): string {
  try {
    const { encoding } = new TextDecoder(label.replace(/^win(?:dows)?[-_ ]?(?=\d)/i, "windows-"));
    // Its escape sequences change the meaning of ASCII bytes.
    if (encoding !== "iso-2022-jp") return encoding;
  } catch {}
  throw new InputError(
    `the encoding ${quote(label)} is not supported; use a name such as utf-8, windows-1250 or windows-1251`,
  );
}

/** Made when first needed, so that the engine and the rules load where there is no TextDecoder. */
let strictUtf8: TextDecoder | undefined;

/** Undefined if the bytes are not valid UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  strictUtf8 ??= new TextDecoder(UTF8, { fatal: true });
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Streams, because some versions of Node otherwise take Windows-1252 for Latin-1. */
const decodeWith = (decoder: TextDecoder, bytes: Uint8Array): string =>
  decoder.decode(bytes, { stream: true }) + decoder.decode();

/** As in Python's "surrogateescape", a byte that cannot be decoded becomes a lone surrogate, this far above it. */
const ESCAPED_BYTE = 0xdc00;

/** An encoding that keeps ASCII as it is, and has one or two bytes for each other character. */
class CodePage {
  private readonly decoder: TextDecoder;
  /** The platform has no encoder but for UTF-8, so this is its decoder inverted. */
  private readonly bytesOf = new Map<string, number[]>();

  constructor(encoding: string) {
    this.decoder = new TextDecoder(encoding);
    if (encoding === UTF8) return;
    for (let lead = 0x80; lead <= 0xff; lead++) {
      if (!this.learn([lead])) for (let trail = 0x40; trail < 0xff; trail++) this.learn([lead, trail]);
    }
  }

  private learn(bytes: number[]): boolean {
    const character = decodeWith(this.decoder, Uint8Array.from(bytes));
    const isValid = character.length === 1 && character !== "\ufffd";
    if (isValid && !this.bytesOf.has(character)) this.bytesOf.set(character, bytes);
    return isValid;
  }

  decode(bytes: Uint8Array): string {
    const text = decodeWith(this.decoder, bytes);
    const again = this.encode(text);
    if (again.length === bytes.length && again.every((byte, index) => byte === bytes[index])) return text;
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPED_BYTE + byte)).join(
      "",
    );
  }

  encode(text: string): Uint8Array {
    const bytes: number[] = [];
    for (const character of text) {
      const code = character.charCodeAt(0);
      if (code < 0x80) bytes.push(code);
      else if (code >= ESCAPED_BYTE + 0x80 && code <= ESCAPED_BYTE + 0xff) bytes.push(code - ESCAPED_BYTE);
      else bytes.push(...(this.bytesOf.get(character) ?? new TextEncoder().encode(character)));
    }
    return Uint8Array.from(bytes);
  }
}

const codePages = new Map<string, CodePage>();

function codePage(encoding: string): CodePage {
  const page = codePages.get(encoding) ?? new CodePage(encoding);
  codePages.set(encoding, page);
  return page;
}

/** Not for UTF-16. `encodeText` gives the same bytes again, even those that are not valid in the encoding. */
export const decodeText = (bytes: Uint8Array, encoding: string): string => codePage(encoding).decode(bytes);

/**
 * A character that a code page lacks is written in UTF-8.
 * @param startsFile UTF-16 then gets its byte-order mark.
 */
export function encodeText(text: string, encoding: string, startsFile = false): Uint8Array {
  if (!isUtf16(encoding)) return codePage(encoding).encode(text);
  const units = startsFile ? `\ufeff${text}` : text;
  const view = new DataView(new ArrayBuffer(2 * units.length));
  for (let index = 0; index < units.length; index++)
    view.setUint16(2 * index, units.charCodeAt(index), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}
