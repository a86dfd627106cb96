import { parseArgs } from "node:util";
import { MAX_DEPTH } from "../../../engine/core/score.ts";
import { InputError } from "../../../engine/errors.ts";
import { encodingNamed } from "../../../engine/formats/encodings.ts";
import { RATING_RANGE } from "../../../engine/play/skill.ts";
import { MAX_THREADS } from "../../../engine/settings.ts";
import { wholeNumber } from "../../node/command.ts";
import { ENCODING_FLAG } from "../../node/game-files.ts";
import type { ReviewOptions } from "../../review/index.ts";

export interface Flags {
  readonly files: readonly string[];
  readonly options: Pick<ReviewOptions, "depth" | "nodes" | "movetime" | "again" | "rating">;
  readonly threads: number;
  readonly json?: boolean;
  readonly out?: string;
  readonly puzzles?: string;
  readonly player?: string;
  readonly syzygy?: string;
  readonly encoding?: string;
}

const TEXT = { type: "string" } as const;
const SWITCH = { type: "boolean" } as const;

export function readFlags(args: string[]): Flags {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      depth: TEXT,
      nodes: TEXT,
      movetime: TEXT,
      again: SWITCH,
      rating: TEXT,
      threads: TEXT,
      json: SWITCH,
      out: TEXT,
      puzzles: TEXT,
      player: TEXT,
      syzygy: TEXT,
      ...ENCODING_FLAG,
    },
  });
  const { depth, nodes, movetime, again, json, out, puzzles, player, syzygy, encoding } = values;
  if ([depth, nodes, movetime].filter((limit) => limit !== undefined).length > 1)
    throw new InputError("give only one of --movetime, --nodes and --depth");
  for (const [name, value] of Object.entries({ out, puzzles, player, syzygy }))
    if (value?.trim() === "") throw new InputError(`--${name} is empty`);
  const number = (
    name: "depth" | "nodes" | "movetime" | "rating" | "threads",
    min: number,
    max?: number,
  ): number | undefined =>
    values[name] === undefined ? undefined : wholeNumber(`--${name}`, values[name], min, max);
  return {
    files: positionals,
    options: {
      depth: number("depth", 1, MAX_DEPTH),
      nodes: number("nodes", 1),
      movetime: number("movetime", 1),
      rating: number("rating", RATING_RANGE.min, RATING_RANGE.max),
      again,
    },
    threads: number("threads", 1, MAX_THREADS) ?? 1,
    json,
    out,
    puzzles,
    player,
    syzygy,
    encoding: encoding === undefined ? undefined : encodingNamed(encoding),
  };
}
