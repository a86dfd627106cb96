import { makeUci } from "../../engine/board/notation.ts";
import type { Label, Labeller } from "../../train/data/labeller.ts";
import { UciClient } from "./uci-client.ts";

/** Shallow searches need little table, and a small one stays in the processor's cache. */
const HASH_MEGABYTES = 2;

export async function startUciLabeller(program: string): Promise<Labeller> {
  const client = await UciClient.start(program, { Hash: HASH_MEGABYTES });
  return {
    name: client.name,
    async label({ fen, moves }, limit) {
      const history = moves.length > 0 ? ` moves ${moves.map((move) => makeUci(move)).join(" ")}` : "";
      const go = "depth" in limit ? `depth ${limit.depth}` : `nodes ${limit.nodes}`;
      return parseLabel(await client.ask(`position fen ${fen}${history}\ngo ${go}`, /^bestmove/m));
    },
    close: () => client.close(),
  };
}

function parseLabel(output: string): Label {
  const score = /^ score\s+(cp|mate)\s+(-?\d+)/.exec(output.slice(output.lastIndexOf(" score ")));
  const move = /^bestmove\s+(\S+)/.exec(output.slice(output.lastIndexOf("bestmove")));
  if (!score || !move) throw new Error("it gave no score or no move");
  const value = Number(score[2]);
  return { move: move[1], score: score[1] === "cp" ? value : value > 0 ? Infinity : -Infinity };
}
