import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../engine/errors.ts";
import type { ByteSource } from "../../../engine/files/byte-source.ts";
import { legalMoves } from "../../../engine/formats/rules.ts";
import { Random } from "../../../engine/play/random.ts";
import { rankRootMoves } from "../../../engine/syzygy/root-moves.ts";
import { checkTablebaseFile } from "../../../engine/syzygy/signature.ts";
import { NOT_FOUND, Tablebase } from "../../../engine/syzygy/tablebase.ts";
import { onBoard } from "../../support/cores.ts";
import { damagedCopies, memorySource } from "../../support/file-source.ts";
import { hasSharedData } from "../../support/paths.ts";
import { openTables, randomPosition, tableBytes, tableNames } from "../../support/tables.ts";

describe.skipIf(!hasSharedData)("checkTablebaseFile", () => {
  it("accepts every real table", () => {
    for (const name of tableNames())
      expect(() => checkTablebaseFile(memorySource(name, tableBytes(name)))).not.toThrow();
  });

  it.each([
    ["is empty", () => new Uint8Array(0)],
    ["is cut short", () => tableBytes("KQvK.rtbz").subarray(0, 2)],
    ["is cut short or damaged", () => tableBytes("KQvK.rtbz").subarray(0, 1000)],
    ["is not a Syzygy DTZ table", () => tableBytes("KQvK.rtbw")],
  ])("refuses a file that %s", (cause, bytes) => {
    const check = (): void => checkTablebaseFile(memorySource("tables/KQvK.rtbz", bytes()));
    expect(check).toThrow(InputError);
    expect(check).toThrow(`"tables/KQvK.rtbz" ${cause}`);
  });
});

describe.skipIf(!hasSharedData)("a bad table", () => {
  const holding = (bytes: Uint8Array): ByteSource => memorySource("KQvKR.rtbw", bytes);
  const fail = (): never => {
    throw new Error("EIO");
  };

  it.each([
    ["is not a Syzygy WDL table", () => holding(new TextEncoder().encode("<html>Not found</html>"))],
    ["is cut short", () => holding(tableBytes("KQvKR.rtbw").subarray(0, -64))],
    ["is damaged or misnamed", () => holding(tableBytes("KQvKN.rtbw"))],
    ["cannot be read: EIO", fail],
    ["cannot be read: EIO", () => ({ ...holding(tableBytes("KQvKR.rtbw")), read: fail })],
  ])("that %s is reported once and then absent", (cause, openBad) => {
    const problems: string[] = [];
    const open = (name: string) => (name === "KQvKR.rtbw" ? openBad() : memorySource(name, tableBytes(name)));
    const tablebase = new Tablebase({ names: tableNames(), open }, (message) => problems.push(message));
    expect(tablebase.probeWdl(onBoard("4k1r1/8/8/8/8/8/8/Q3K3 w"))).toBe(NOT_FOUND);
    expect(tablebase.probeDtz(onBoard("q3k3/8/8/8/8/8/8/4K1R1 b"))).toBe(NOT_FOUND);
    expect(tablebase.probeWdl(onBoard("4k3/8/8/8/8/8/8/Q3K3 w"))).toBe(2);
    expect(problems).toEqual([expect.stringContaining(`"KQvKR.rtbw" ${cause}`)]);
  });

  it("that only a capture leads to is named, and the capture is taken back", () => {
    const { tablebase, problems } = openTables({ names: ["KQvKR.rtbw"] });
    const fen = "4k2r/8/8/8/8/8/8/Q3K3 w - - 0 1";
    const board = onBoard(fen);
    const { lowKey } = board;
    expect(tablebase.probeWdl(board)).toBe(NOT_FOUND);
    expect(problems).toEqual(['"KQvK.rtbw" is missing']);
    expect(board.lowKey).toBe(lowKey);
  });

  it.each(["KRvK.rtbw", "KPvK.rtbw", "KPvK.rtbz", "KQvK.rtbz", "KRRvK.rtbw"])(
    "gives a result or a named problem, however %s is damaged",
    (name) => {
      const names = tableNames();
      const random = new Random(1);
      const positions = Array.from({ length: 4 }, () => randomPosition(name.slice(0, -5), random));
      const survives = (bytes: Uint8Array): void => {
        const { tablebase, problems } = openTables({
          names,
          replaced: { [name]: bytes },
          cacheBytes: 2 ** 16,
        });
        for (const position of positions) {
          const board = onBoard(position);
          const { lowKey } = board;
          expect([-2, -1, 0, 1, 2, NOT_FOUND]).toContain(tablebase.probeWdl(board));
          expect(tablebase.probeDtz(board)).toSatisfy(Number.isInteger);
          expect(board.lowKey).toBe(lowKey);
        }
        expect(
          rankRootMoves(tablebase, onBoard(positions[0]), legalMoves(positions[0]))[0]?.moves,
        ).not.toEqual([]);
        // "Cannot be read" would mean that a fault of ours had been caught in place of a check.
        expect(problems.join("\n")).toMatch(new RegExp(`^("${name}" is .+)?$`));
      };
      fc.assert(fc.property(damagedCopies(tableBytes(name)), survives), { seed: 1, numRuns: 40 });
    },
  );
});
