import { InputError, messageOf } from "../../engine/errors.ts";
import type { Labeller } from "./labeller.ts";
import { playGame, type SelfPlaySettings } from "./self-play.ts";
import { ShardWriter } from "./shards.ts";

export interface GenerationSettings extends SelfPlaySettings {
  readonly folder: string;
  /** The size at which the data set is complete, counting what it already holds. */
  readonly positions: number;
  readonly labellers: number;
  readonly startLabeller: () => Promise<Labeller>;
  readonly onProgress: (positions: number) => void;
  readonly onWarning: (message: string) => void;
}

const MOST_FAILURES_IN_A_ROW = 5;

/** Plays games side by side until the folder holds enough positions, and returns their number. */
export async function generate(settings: GenerationSettings): Promise<number> {
  const probe = await settings.startLabeller();
  probe.close();
  const writer = new ShardWriter(
    settings.folder,
    `${probe.name}, ${Object.entries(settings.limit).flat().join(" ")}`,
  );
  let nextGameNumber = writer.firstGameNumber;
  let gaveUp = false;
  settings.onProgress(writer.positions);

  async function keepPlaying(): Promise<void> {
    let labeller: Labeller | undefined;
    let failures = 0;
    while (writer.positions < settings.positions && !gaveUp) {
      let records: Uint8Array[] = [];
      try {
        labeller ??= await settings.startLabeller();
        records = await playGame(labeller, settings, nextGameNumber++);
        failures = 0;
      } catch (error) {
        labeller?.close();
        labeller = undefined;
        gaveUp ||= ++failures === MOST_FAILURES_IN_A_ROW;
        if (gaveUp)
          throw new InputError(`the labeller failed ${failures} times in a row: ${messageOf(error)}`);
        settings.onWarning(`dropping one game and starting a new labeller: ${messageOf(error)}`);
      }
      writer.appendGame(records);
      settings.onProgress(writer.positions);
    }
    labeller?.close();
  }

  await Promise.all(Array.from({ length: settings.labellers }, keepPlaying));
  return writer.positions;
}
