/** Games on their way out: to a file, or to the clipboard. */
import { bytesOf } from "../game/bytes.ts";
import { complain, notify } from "../parts/notice.ts";
import type { StoredGame } from "../storage/stored-game.ts";

/** Safari reads the address only after the click has returned. */
const DOWNLOAD_MS = 60_000;
const LONGEST_NAME = 80;

export function saveGames(name: string, games: readonly Pick<StoredGame, "pgn" | "encoding">[]): void {
  const link = document.createElement("a");
  const stem = name.replace(/\.(pgn|fen|epd|txt)$/i, "").replace(/[^\p{L}\p{N}_.]+/gu, "-");
  link.href = URL.createObjectURL(
    new Blob(bytesOf(games) as BlobPart[], { type: "application/x-chess-pgn" }),
  );
  link.download = `${stem.slice(0, LONGEST_NAME)}.pgn`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
}

/** For plain http, which has no `navigator.clipboard`. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  removeEventListener("copy", fill);
  return isCopied;
}

export async function copy(what: "FEN" | "PGN", text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByCommand(text)) return complain("the browser does not let the page copy. Use Save PGN.");
  }
  notify(`${what} copied`);
}
