import { statSync } from "node:fs";
import { Engine } from "../../engine/engine.ts";
import { InputError, quote } from "../../engine/errors.ts";
import { makeFen } from "../../engine/formats/fen.ts";
import type { Game } from "../../engine/formats/game.ts";
import { GameSampler } from "../../engine/formats/game-sampler.ts";
import { endingOf } from "../../engine/formats/rules.ts";
import { Random } from "../../engine/play/random.ts";
import { variedStart } from "../../engine/play/varied-start.ts";
import { naming } from "../node/command.ts";
import { nodeFiles } from "../node/files.ts";
import { decodingFor, loadGames, warnAbout } from "../node/game-files.ts";
import { nodeHost } from "../node/host.ts";
import { print } from "../node/output.ts";

const COMMAND = /^genfens\s+(\d+)\s+seed\s+(-?\d+)\s+book\s+(\S.*)/is;
const ENCODING = /\s--encoding[=\s]+(\S+)/;

const CHECK = { depth: 6, largestScore: 400 };
/** A book of lost positions must not hang the command. */
const MOST_ATTEMPTS = { forBalance: 50, forAnyGame: 1000 };
/** Up to here a book is read whole, which gives each opening the same chance and each fault its line. */
const LARGEST_WHOLE_BOOK = 1 << 18;

/** OpenBench's `genfens N seed S book None|PATH`: varied openings that neither side has lost already. */
export async function genfensCommand(text: string): Promise<void> {
  const [, count, seed, rest] = COMMAND.exec(text.replace(ENCODING, "")) ?? [];
  if (!count) throw new InputError(`expected "genfens N seed S book None|PATH", not ${quote(text)}`);
  const book = pathIn(rest);
  const random = new Random(
    Number(BigInt.asIntN(32, BigInt(seed))),
    Number(BigInt.asIntN(32, BigInt(seed) >> 32n)),
  );
  const openings = /^none$/i.test(book) ? () => [] : openBook(book, random, ENCODING.exec(text)?.[1]);
  const engine = new Engine(nodeHost, console.error);

  async function nextFen(): Promise<string> {
    for (let attempt = 0; attempt < MOST_ATTEMPTS.forAnyGame; attempt++) {
      const position = variedStart(openings(), random);
      if (endingOf(position)) continue;
      const fen = makeFen(position);
      const { lines } = await engine.search({ fen, moves: [] }, { depth: CHECK.depth });
      if (Math.abs(lines[0].score) <= CHECK.largestScore || attempt >= MOST_ATTEMPTS.forBalance) return fen;
    }
    throw new InputError(`the games of ${quote(book)} are over`);
  }

  for (let made = 0; made < Number(count); made++) print(`info string genfens ${await nextFen()}`);
  engine.close();
}

/** A path may hold spaces, and arguments for other engines may follow it. So take the longest prefix that is a file. */
function pathIn(text: string): string {
  const quoted = /^(["'])(.+?)\1(\s|$)/.exec(text);
  if (quoted) return quoted[2];
  const paths = Array.from(text.matchAll(/\S+/g), (word) => text.slice(0, word.index + word[0].length));
  const existing = paths.findLast((path) => sizeOf(path) !== undefined);
  if (existing !== undefined || /^none$/i.test(paths[0])) return existing ?? paths[0];
  return paths.findLast((path) => /\.(epd|pgn)$/i.test(path)) ?? paths[0];
}

function sizeOf(path: string): number | undefined {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? undefined : stats.size;
  } catch {
    return undefined;
  }
}

/** Returns a function that gives the openings to choose from: all of a small book, or one draw from a large one. */
function openBook(path: string, random: Random, encoding?: string): () => readonly Game[] {
  const decoding = decodingFor(quote(path), encoding);
  if ((sizeOf(path) ?? 0) <= LARGEST_WHOLE_BOOK) {
    const games = loadGames(path, decoding);
    return () => games;
  }
  const warn = (problem: string): void => warnAbout(path, `${problem}; skipped`);
  const sampler = naming(path, () => new GameSampler(nodeFiles.open(path), warn, decoding.encoding));
  return () => [naming(path, () => sampler.draw(random))];
}
