/** Stored games as the bytes of a file. Each goes out in the encoding that it came in, so a wrong guess costs nothing. */
import { decodeText, encodeText, isUtf16, UTF8 } from "../../engine/formats/encodings.ts";
import type { StoredGame } from "../storage/stored-game.ts";

type Text = Pick<StoredGame, "pgn" | "encoding">;

export const isCodePage = (encoding: string): boolean => encoding !== UTF8 && !isUtf16(encoding);

const NOT_ASCII_LINE = /^.*[^\0-\x7f].*$/gm;

/** Undefined if the user has typed a letter that the code page lacks. */
function inCodePage(line: string, encoding: string): Uint8Array | undefined {
  const bytes = encodeText(line, encoding);
  return decodeText(bytes, encoding) === line ? bytes : undefined;
}

/** Ends a game with an empty line, so that games can be joined. */
export const withGap = (pgn: string): string => `${pgn.replace(/\n+$/, "")}\n\n`;

/** A line that its code page cannot hold is written in UTF-8, which the reader tells apart line by line. */
export function bytesOf(games: readonly Text[]): Uint8Array[] {
  const isAllUtf16 = games.every(({ encoding }) => isUtf16(encoding) && encoding === games[0].encoding);
  return games.flatMap(({ pgn, encoding }, index) => {
    const text = withGap(pgn);
    if (!isCodePage(encoding)) return [encodeText(text, isAllUtf16 ? encoding : UTF8, index === 0)];
    return text.split(/(?<=\n)/).map((line) => inCodePage(line, encoding) ?? encodeText(line, UTF8));
  });
}

/** The text that the same bytes give in another code page. */
export function inOtherCodePage({ pgn, encoding }: Text, other: string): string {
  return pgn.replace(NOT_ASCII_LINE, (line) => {
    const bytes = inCodePage(line, encoding);
    return bytes ? decodeText(bytes, other) : line;
  });
}
