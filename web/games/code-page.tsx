/** The menu that names the code page of a file that is not Unicode. */
import type { JSX } from "preact";
import { readPgn } from "../../engine/formats/pgn/reader.ts";
import { inOtherCodePage, isCodePage } from "../game/bytes.ts";
import { contentsIn } from "../game/reading.ts";
import { Choice } from "../parts/controls.tsx";
import { useStore } from "../parts/store.ts";
import { companionsOf, keep, shelf } from "../storage/shelf.ts";
import type { StoredGame } from "../storage/stored-game.ts";

export const CODE_PAGES = Object.entries({
  "windows-1252": "Western",
  "windows-1250": "Central European",
  "iso-8859-2": "Central European",
  "windows-1251": "Cyrillic",
  "koi8-r": "Cyrillic",
  ibm866: "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
}).map(([name, script]) => [name, `${script} (${name})`] as const);

export const codePageTitle = (encoding: string): string =>
  CODE_PAGES.find(([name]) => name === encoding)?.[1] ?? encoding;

function readAgain(game: StoredGame, encoding: string): StoredGame {
  const pgn = inOtherCodePage(game, encoding);
  const [entry] = readPgn(pgn);
  // A review names the players too. It is read back from its marks, without a search.
  const review = game.review && { review: undefined, queuedAt: Date.now() };
  return { ...game, heading: contentsIn(entry).heading, pgn, encoding, editedAt: Date.now(), ...review };
}

/** It holds for all games of the file that this one came in. */
export function CodePageChoice({ id }: { id: string }): JSX.Element | null {
  const game = useStore(shelf).get(id);
  const games = game ? [game, ...companionsOf(game).filter((other) => other !== game)] : [];
  const coded = games.filter(({ encoding }) => isCodePage(encoding));
  if (coded.length === 0) return null;
  const { encoding } = coded[0];
  const isListed = CODE_PAGES.some(([name]) => name === encoding);
  return (
    <Choice
      label="Code page"
      value={encoding}
      options={isListed ? CODE_PAGES : [...CODE_PAGES, [encoding, encoding]]}
      onChange={(other) => keep(coded.map((each) => readAgain(each, other)))}
    />
  );
}
