import { InputError, messageOf } from "../../../engine/errors.ts";
import { describePlayer, type Player } from "./player.ts";
import { playGame, type SelfPlaySettings } from "./self-play.ts";
import { ShardWriter } from "./shard-writer.ts";

export interface GenerationSettings extends SelfPlaySettings {
  readonly folder: string;
  /** The size at which the data set is complete, counting what it already holds. */
  readonly positions: number;
  readonly players: number;
  readonly startPlayer: () => Promise<Player>;
  readonly onProgress: (positions: number) => void;
  readonly onWarning: (message: string) => void;
}

const MOST_FAILURES_IN_A_ROW = 5;

/** Plays games side by side until the folder holds enough positions, and returns their number. */
export async function generate(settings: GenerationSettings): Promise<number> {
  const probe = await settings.startPlayer();
  probe.close();
  const writer = new ShardWriter(settings.folder, describePlayer(probe, settings.limit));
  let nextGameNumber = writer.firstGameNumber;
  let gaveUp = false;
  settings.onProgress(writer.positions);

  async function keepPlaying(): Promise<void> {
    let player: Player | undefined;
    let failures = 0;
    while (writer.positions < settings.positions && !gaveUp) {
      let records: Uint8Array[] = [];
      try {
        player ??= await settings.startPlayer();
        records = await playGame(player, settings, nextGameNumber++);
        failures = 0;
      } catch (error) {
        player?.close();
        player = undefined;
        gaveUp ||= ++failures === MOST_FAILURES_IN_A_ROW;
        if (gaveUp) throw new InputError(`the engine failed ${failures} times in a row: ${messageOf(error)}`);
        settings.onWarning(`dropping one game and starting a new engine: ${messageOf(error)}`);
      }
      writer.appendGame(records);
      settings.onProgress(writer.positions);
    }
    player?.close();
  }

  await Promise.all(Array.from({ length: settings.players }, keepPlaying));
  return writer.positions;
}
