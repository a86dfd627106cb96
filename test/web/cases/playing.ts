import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { pgnCommands } from "../../../src/rules/index.ts";
import { ROOT } from "../../support/paths.ts";
import { eventually, visit, withoutEngine } from "../tab.ts";

/** Serves dist/web under /chess/, with no headers but the type. */
async function startStaticHost() {
  const folder = join(ROOT, "dist/web");
  const types = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
  };
  const host = createServer(({ url }, response) => {
    const name = url.replace("/chess/", "") || "index.html";
    if (!readdirSync(folder).includes(name)) return response.writeHead(404).end();
    return response
      .writeHead(200, { "Content-Type": types[extname(name)] })
      .end(readFileSync(join(folder, name)));
  });
  await once(host.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void host.close());
  return `http://127.0.0.1:${host.address().port}/chess/`;
}

export function playing() {
  it("lets no key erase a game, and saves the game as it was set up and played", async () => {
    const tab = await visit("play", { prepare: (context) => context.clock.setFixedTime("2031-03-04T12:00") });
    await tab.press("New game");
    await tab.press("Black");
    await tab.press("Chess960");
    await tab.field("Rating").fill("1234");
    await tab.key("Enter");
    await eventually(tab.moves).toHaveLength(1);
    const before = await tab.fen();
    await tab.context.clock.setFixedTime("2031-03-05T12:00");
    await tab.button("New game").focus();
    await tab.drag("e7", "e6");
    await eventually(tab.moves).toHaveLength(3);
    const moves = await tab.moves();
    for (const key of ["Space", "Enter", "ArrowLeft"]) await tab.key(key);
    await eventually(tab.currentMove).toBe("e6");
    expect([await tab.moves(), await tab.find("dialog").count()]).toEqual([moves, 0]);

    await tab.press("New game");
    await tab.field("Rating").fill("2000");
    await tab.key("Escape");
    const { tags } = await tab.saved();
    expect(tags).toMatchObject({ Variant: "Chess960", Black: "You", WhiteElo: "1234", Date: "2031.03.05" });

    await tab.press("Take back");
    await tab.key("Space");
    await eventually(tab.fen).toBe(before);
    await tab.type("Ke4");
    await eventually(tab.alert).toBe('Illegal move "Ke4" at Black\'s move 1');
    await tab.press("Undo");
    await tab.press("New game");
    await tab.press("White");
    await tab.press("Start");
    await eventually(tab.moves).toEqual([]);
    await tab.show("games");
    await tab.page.getByRole("button", { name: /^Pincer – You/ }).click();
    await eventually(tab.moves).toEqual(moves);
  });

  it("starts from any position, gives a hint, and resigns in the middle of a promotion", async () => {
    const tab = await visit("analyse");
    await tab.load("n6k/1P4pp/8/8/8/8/8/K7 w - - 0 1");
    await tab.type("bxa8");
    await eventually(tab.alert).toContain("a promotion needs a piece");
    await tab.load("7k/P5pp/8/8/8/8/1P6/K7 w - - 0 1");
    await tab.press("Play from here");
    await tab.press("Start");
    await tab.press("Hint");
    await eventually(tab.status).toMatch(/^Hint: a8=[QR]#/);
    expect(await tab.page.getAttribute(".arrow", "data-move")).toBe("a7a8");
    await tab.drag("a7", "a8");
    await tab.press("Rook");
    await eventually(tab.status).toBe("Checkmate: White wins");
    expect((await tab.saved()).result).toBe("1-0");

    await tab.press("Take back");
    await tab.click("b2", "b3");
    await eventually(tab.moves).toHaveLength(2);
    await tab.click("a7", "a8");
    await tab.find(".promotion").waitFor();
    await tab.press("Resign");
    await eventually(() => Promise.all(["a7", "a8"].map(tab.pieceOn))).toEqual(["wp", ""]);
    expect([await tab.find(".promotion").count(), (await tab.saved()).result]).toEqual([0, "0-1"]);
  });

  it("runs a clock, stops it while Play is not shown, and ends the game on time", async () => {
    const tab = await visit("play", { prepare: (context) => context.clock.install() });
    const mine = async () => (await tab.texts(".below .clock")).join();
    await tab.press("New game");
    await tab.choose("Clock", "5 min + 3 s");
    await tab.press("Start");
    await tab.type("Nf3");
    await tab.find(".below .clock.running").waitFor();
    await tab.context.clock.fastForward("02:00");
    await eventually(mine).toMatch(/^2:/);
    await tab.show("games");
    await tab.context.clock.fastForward("10:00");
    await tab.reload();
    await tab.show("play");
    expect(await mine()).toMatch(/^2:/);
    await tab.type("Ng1");
    await eventually(tab.moves).toHaveLength(4);
    await tab.find(".below .clock.running").waitFor();
    await tab.context.clock.fastForward("04:00");
    await eventually(tab.status).toBe("Out of time: Black wins");
    const { tags, moves } = await tab.saved();
    expect(tags).toMatchObject({ TimeControl: "300+3", Result: "0-1", Termination: "time forfeit" });
    expect(pgnCommands(moves[0].comments).clk).toBe("0:05:00");
    expect(pgnCommands(moves[2].comments).clk).toMatch(/^0:0[23]:/);
  });

  it("says that the engine has not loaded, and tries again, on an isolated page without shared memory", async () => {
    const prepare = async (context) => {
      await context.route("**/pincer.worker.js", (route) => route.abort());
      await context.addInitScript("delete globalThis.SharedArrayBuffer");
    };
    const tab = await visit("play", { prepare, cores: 4 });
    await tab.click("e2", "e4");
    await eventually(tab.alert).toBe("The engine could not be loaded. Check your connection.");
    expect(await tab.status()).toBe("");
    await tab.context.unrouteAll();
    await tab.context.route("**/pincer.worker.js", async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `delete self.SharedArrayBuffer;${await response.text()}` });
    });
    await tab.press("Try again");
    await eventually(tab.moves).toHaveLength(2);
  });

  it("carries over the game that version 0.1.0 kept, once", async () => {
    const fen = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1";
    const match = {
      user: "black",
      level: 5,
      hasResigned: true,
      date: "2026.12.01",
      fen,
      chess960: false,
      moves: ["e2e4", "c7c5", "g1f3"],
    };
    const tab = await visit("play", { stored: { match }, prepare: withoutEngine });
    await tab.reload();
    expect([await tab.moves(), await tab.status()]).toEqual([
      ["e4", "c5", "Nf3"],
      "You resigned: White wins",
    ]);
    expect((await tab.saved()).tags).toMatchObject({
      Black: "You",
      WhiteElo: "1600",
      Date: "2026.12.01",
      Result: "1-0",
    });
    expect(await tab.storedGames()).toHaveLength(1);
  });

  it.each(["allow", "block"])(
    "plays in two tabs on a static host; service workers: %s",
    async (serviceWorkers) => {
      const tab = await visit("play", { url: await startStaticHost(), serviceWorkers });
      expect(await tab.page.evaluate("crossOriginIsolated")).toBe(serviceWorkers === "allow");
      await tab.drag("d2", "d4");
      await eventually(tab.moves).toHaveLength(2);
      await eventually(async () => (await tab.storedGames()).join()).toMatch(/d4 \w/);
      const other = await tab.another(serviceWorkers === "allow" ? "play" : "analyse");
      await tab.type("Nf3");
      await eventually(other.moves).toHaveLength(4);
      expect([await tab.moves(), await tab.alert(), await other.alert()]).toEqual([
        await other.moves(),
        "",
        "",
      ]);
      expect(await tab.storedGames()).toHaveLength(1);
    },
  );
}
