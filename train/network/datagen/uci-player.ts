import type { Game } from "../../../engine/formats/game.ts";
import { makeUci } from "../../../engine/formats/notation.ts";
import { fromCentipawns } from "../../../engine/play/score-scale.ts";
import { UciClient } from "../../../tools/support/uci-client.ts";
import type { MoveLimit, Player, ScoredMove } from "./player.ts";

/** Shallow searches need little table, and a small one stays in the processor's cache. */
const HASH_MEGABYTES = 2;

/**
 * Returns a function that starts players, `batch` of which share a process. Their searches are sent to it
 * together, since waking a process costs as much as a shallow search.
 */
export function uciPlayers(program: string, batch: number): () => Promise<Player> {
  let newest: { readonly client: Promise<UciClient>; users: number } | undefined;
  return async () => {
    if (!newest || newest.users === batch)
      newest = { client: UciClient.start(program, { Hash: HASH_MEGABYTES }), users: 0 };
    const shared = newest;
    const retire = (): void => {
      if (newest === shared) newest = undefined;
    };
    shared.users++;
    const client = await shared.client.catch((error) => {
      retire();
      throw error;
    });
    return {
      name: client.name,
      search: (game, limit) => search(client, game, limit),
      close() {
        retire();
        if (--shared.users === 0) client.close();
      },
    };
  };
}

async function search(client: UciClient, { fen, moves }: Game, limit: MoveLimit): Promise<ScoredMove> {
  const history = moves.length > 0 ? ` moves ${moves.map((move) => makeUci(move)).join(" ")}` : "";
  const go = "depth" in limit ? `depth ${limit.depth}` : `nodes ${limit.nodes}`;
  const { move, score } = parseAnswer(
    await client.ask(`position fen ${fen}${history}\ngo ${go}`, /^bestmove/m),
  );
  // Training data keeps the search's own units, which Pincer has converted on their way out.
  return { move, score: client.name.startsWith("Pincer") ? fromCentipawns(score) : score };
}

function parseAnswer(output: string): ScoredMove {
  const score = /^ score\s+(cp|mate)\s+(-?\d+)/.exec(output.slice(output.lastIndexOf(" score ")));
  const move = /^bestmove\s+(\S+)/.exec(output.slice(output.lastIndexOf("bestmove")));
  if (!score || !move) throw new Error("it gave no score or no move");
  const value = Number(score[2]);
  return {
    move: move[1],
    score: score[1] === "cp" ? value : value > 0 ? Infinity : -Infinity,
  };
}
