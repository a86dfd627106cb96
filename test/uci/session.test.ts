import { setImmediate } from "node:timers/promises";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { NO_MOVE } from "../../engine/core/board/move.ts";
import { now } from "../../engine/drivers/time/timekeeper.ts";
import { Engine, untilReleased } from "../../engine/engine.ts";
import { OPTIONS } from "../../uci/options.ts";
import { Session } from "../../uci/session.ts";

const search = vi.spyOn(Engine.prototype, "search");
const configure = vi.spyOn(Engine.prototype, "configure");
beforeEach(() => {
  search.mockReset().mockImplementation(async (_game, limits, { control }) => {
    await untilReleased(control, limits);
    return { bestMove: NO_MOVE, ponderMove: NO_MOVE };
  });
  configure.mockReset().mockResolvedValue();
});

/** Sends commands, and returns what the session writes before it has to wait. */
function startSession() {
  const lines = [];
  const session = new Session({
    options: OPTIONS,
    cores: 2,
    makeFlags() {},
    write: (line) => lines.push(line),
  });
  return async (commands) => {
    for (const command of commands.split(";")) session.receive(command);
    await setImmediate();
    return lines.splice(0);
  };
}

describe("after a refused position", () => {
  it.each([
    ["go infinite", "stop"],
    ["go ponder wtime 100 btime 100", "ponderhit"],
    ["go ponder", "stop"],
  ])("%s holds its answer until %s", async (go, release) => {
    const send = startSession();
    expect((await send(`position fen x;${go}`)).at(-1)).toContain("there is no position");
    expect(await send("isready")).toEqual(["readyok"]);
    expect(await send(release)).toEqual(["bestmove 0000"]);
  });
});

describe("the clock", () => {
  it.each([
    ["a slow option", "setoption name Hash value 4096"],
    ["a stopped search", "go infinite;stop"],
  ])("starts when go is read, though it waits behind %s", async (_, commands) => {
    let finish = () => {};
    configure.mockReturnValue(new Promise((resolve) => (finish = resolve)));
    const send = startSession();
    const before = now();
    const sent = send(`${commands};go movetime 100`);
    const after = now();
    await sent;
    finish();
    await send("");
    const [, limits, { startedAt }] = search.mock.lastCall;
    expect([limits.movetime, startedAt >= before, startedAt <= after]).toEqual([100, true, true]);
  });

  it("starts with its turn for each further search of a script", async () => {
    await startSession()("go movetime 100;go movetime 100");
    expect(search.mock.calls.map(([, , { startedAt }]) => startedAt)).toEqual([
      expect.any(Number),
      undefined,
    ]);
  });
});

it("warns of more threads than cores, and sets them all the same", async () => {
  expect(await startSession()("setoption name Threads value 2;setoption name Threads value 256")).toEqual([
    expect.stringMatching(/^info string warning: 256 threads on 2 cores/),
  ]);
  expect(configure).toHaveBeenLastCalledWith({ threads: 256 });
});
