import { expect, it } from "vitest";
import { parsePgn } from "../../../src/rules/index.ts";
import { scratchFile } from "../../support/paths.ts";
import { eventually, visit, withoutEngine } from "../tab.ts";

export function keeping() {
  it("keeps each game and its place until it is deleted, and saves them all", async () => {
    const tab = await visit("analyse");
    const rows = () => tab.texts(".game-row bdi");
    const file = scratchFile("club.pgn", '[White "Ann"]\n\n1. d4 d5 2. c4 *\n\n[White "Bob"]\n\n1. c4 *\n');
    await tab.type("e4");
    await tab.openFile(file);
    await tab.key("ArrowLeft");
    await tab.press("Next game");
    await tab.reload();
    expect(await tab.moves()).toEqual(["c4"]);
    await tab.press("Previous game");
    await eventually(tab.currentMove).toBe("d5");

    await tab.show("games");
    await tab.openFile(file);
    expect(await rows()).toEqual(["Analysis", "Ann – Black", "Bob – Black"]);
    const all = parsePgn(await tab.download(() => tab.press("Save all")));
    expect(all.map(({ moves }) => moves[0].san)).toEqual(["e4", "d4", "c4"]);
    await tab.press("Delete Analysis");
    await tab.press("Undo");
    await tab.press("Delete these games");
    await tab.press("Delete");
    await tab.reload();
    expect(await rows()).toEqual(["Analysis"]);
  });

  it("keeps two tabs in step, and both versions where one tab has missed a change", async () => {
    const tab = await visit("analyse");
    await tab.type("e4");
    await eventually(tab.storedGames).toHaveLength(1);
    const older = await tab.another("analyse");
    await tab.type("e5");
    await eventually(older.currentMove).toBe("e5");
    // As if the older tab slept.
    await tab.page.evaluate("BroadcastChannel.prototype.postMessage = () => {}; 0");
    await tab.type("Nf3");
    await eventually(async () => (await tab.storedGames()).join()).toContain("Nf3");
    await older.type("f4");
    await eventually(older.alert).toContain("kept as a copy");
    expect(await older.moves()).toEqual(["e4", "e5", "Nf3"]);
    await eventually(async () =>
      (await tab.storedGames()).map((pgn) => parsePgn(pgn)[0].moves[2].san).sort(),
    ).toEqual(["Nf3", "f4"]);
  });

  it("opens what version 1 of the stored form holds", async () => {
    const tab = await visit("games", { prepare: withoutEngine });
    const record = {
      id: "a",
      stamp: "b",
      pgn: '[White "You"]\n\n1. e4 { [%clk 0:01:02.5] } 1... e5 *\n\n',
      encoding: "utf-8",
      heading: { tags: { White: "You", Result: "*" }, plies: 2, opening: "e4 e5" },
      addedAt: 1,
      match: { user: "white", rating: 1500, clock: { initial: 180, increment: 2 } },
    };
    await tab.page.evaluate(async (record) => {
      indexedDB.deleteDatabase("pincer");
      const request = indexedDB.open("pincer", 1);
      request.onupgradeneeded = () =>
        request.result.createObjectStore("games", { keyPath: "id" }).put(record);
      await new Promise((resolve) => request.addEventListener("success", resolve));
    }, record);
    await tab.reload();
    await tab.find(".game-row").click();
    await eventually(() => tab.texts(".move .san, .clock")).toEqual(["3:00", "1:02", "e4", "e5"]);
    expect(await tab.status()).toBe("Pincer played e5. Your move");
  });

  it("says when storage is full, and loses nothing once there is room", async () => {
    const tab = await visit("analyse");
    await tab.page.evaluate(() => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
    await tab.type("e4");
    await eventually(tab.alert).toContain("storage is full");
    tab.page.on("dialog", (dialog) => dialog.accept());
    await tab.reload();
    expect([await tab.moves(), await tab.alert(), (await tab.storedGames()).length]).toEqual([["e4"], "", 1]);
  });

  it("says when storage is forbidden, and works without", async () => {
    const forbid = () => {
      for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
        Object.defineProperty(globalThis, name, {
          get() {
            throw new DOMException("", "SecurityError");
          },
        });
      }
    };
    const tab = await visit("games", { prepare: (context) => context.addInitScript(forbid) });
    expect(await tab.alert()).toContain("does not let the page keep games");
    await tab.load("1. e4 *\n\n1. d4 *");
    expect(parsePgn(await tab.download(() => tab.press("Save all")))).toHaveLength(2);
  });

  it("names a file's code page, and saves its bytes under any", async () => {
    const tab = await visit("analyse");
    const file = Buffer.from('[White "Dvo\xf8\xe1k"]\n\n1. e4 { p\xf8\xedli\x9a } *\n\n', "latin1");
    await tab.openFile(file);
    expect(await tab.find(".notice").textContent()).toContain("code page is a guess");
    await tab.press("Change");
    await tab.choose("Code page", "Central European (windows-1250)");
    await tab.press("Close");
    await eventually(() => tab.texts(".below bdi, .comment")).toEqual(["Dvořák", "příliš "]);
    await tab.type("e5");
    expect((await tab.download()).toString("latin1")).toBe(file.toString("latin1").replace("*", "1... e5 *"));
  });
}
