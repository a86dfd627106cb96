import { expect, it } from "vitest";
import { parsePgn, START_FEN } from "../../../src/rules/index.ts";
import { eventually, SCHOLARS_MATE, visit } from "../tab.ts";

const ANNOTATED = `[Event "Paris"]
[White "Morphy"]
[Annotator "Somebody"]

{ A lesson } 1. e4 { [%clk 0:10:00] } e5 2. Nf3 d6 $200 3. d4 Bg4?! { Better is } ({ say } 3... exd4 4. Nxd4 $14
(4. Qxd4 Nc6 (4... a6!?) 5. Bb5) 4... Nf6) { but now } 4. dxe5 -- 5. exd6 1-0 { The end }`;

export function analysing() {
  it("shows all of an annotated game, edits it, undoes that, and saves it whole", async () => {
    const tab = await visit("analyse");
    const [original] = parsePgn(ANNOTATED);
    const pick = (text, options) => tab.find(".move-list button").filter({ hasText: text }).click(options);
    await tab.load(ANNOTATED);
    expect((await tab.find(".move-list").innerText()).replace(/\s+/g, "")).toBe(
      "Alesson1e4e52Nf3d6$2003d4Bg4?!Betterissay3…exd44.Nxd4+=4.Qxd4Nc64…a6!?5.Bb54…Nf6butnow4dxe5--5exd61–0Theend",
    );
    expect(await tab.pieceOn("d6")).toBe("wp");

    await pick("a6!?");
    await tab.drag("c1", "e3");
    await tab.key("c");
    await tab.press("Good move");
    await tab.field("Comment").pressSequentially("A } b");
    await tab.press("Done");
    const expected = structuredClone(original);
    const line = expected.moves[5].variations[0].moves[1].variations[0].moves[1].variations[0];
    line.moves.push({ san: "Be3", uci: "c1e3", nags: [1], comments: ["A } b"], variations: [] });
    expect(await tab.saved()).toEqual(expected);

    await pick("Qxd4", { button: "right" });
    await tab.press("Make main line");
    await eventually(async () => (await tab.moves()).slice(5)).toEqual(["exd4", "Qxd4", "Nc6", "Bb5"]);
    await pick("Nf3", { button: "right" });
    await tab.press("Delete from here");
    await eventually(tab.moves).toEqual(["e4", "e5"]);
    for (let count = 0; count < 5; count++) await tab.key("Control+z");
    expect(await tab.saved()).toEqual(original);
    for (let count = 0; count < 3; count++) await tab.press("Redo");
    await pick("Be3");
    await tab.reload();
    expect([await tab.currentMove(), await tab.saved()]).toEqual(["Be3!", expected]);

    await tab.context.grantPermissions(["clipboard-read", "clipboard-write"]);
    const clipboard = () => tab.page.evaluate("navigator.clipboard.readText()");
    await tab.fromMenu("Copy FEN");
    await eventually(clipboard).toBe(await tab.fen());
    await tab.fromMenu("Copy PGN");
    await eventually(async () => parsePgn(await clipboard(), { onError() {} })).toEqual([expected]);
  });

  it("keeps a second try as a variation, and the board through a refused paste", async () => {
    const tab = await visit("analyse");
    await tab.type("e4", "e5", "Nh3");
    await tab.key("ArrowLeft");
    await tab.type("nf3", "Nc6");
    await tab.key("Home");
    await eventually(tab.fen).toBe(START_FEN);
    await tab.paste("1. e4 e5 2. Ke3");
    await eventually(tab.alert).toContain("White's move 2");
    await tab.find("h1").click();
    await tab.paste("42");
    await eventually(tab.alert).toContain("no game");
    await tab.field("Lines").focus();
    await tab.choose("Lines", "Off");
    for (const key of ["ArrowDown", "Shift+ArrowDown", "ArrowRight"]) await tab.key(key);
    await eventually(tab.currentMove).toBe("Nc6");

    await tab.press("Open");
    await tab.paste("1. d4 d5\n2. Kd3");
    await eventually(() => tab.texts("dialog [role=alert]")).toEqual([expect.stringContaining("line 2")]);
    await tab.paste("1. c4");
    await eventually(tab.moves).toEqual(["c4"]);
  });

  it("promotes after backing out, and castles by the king's square or the rook's", async () => {
    const tab = await visit("analyse");
    await tab.openFile(Buffer.from("7k/P6p/8/8/8/8/8/K7 w - - 0 1\r\n"));
    await tab.square("a7").click();
    await tab.key("f");
    await eventually(() => tab.find(".held").count()).toBe(0);
    await tab.click("a7", "a8");
    await tab.find(".promotion :focus").waitFor();
    await tab.key("Escape");
    await eventually(() => tab.pieceOn("a7")).toBe("wp");
    await tab.click("a7", "a8");
    await tab.press("Knight");
    await eventually(() => tab.pieceOn("a8")).toBe("wn");
    for (const [position, white, black] of [
      ["r3k2r/pppppppp/8/8/8/8/PPPPPPPP/R3K2R w KQkq - 0 1", ["e1", "g1"], ["e8", "a8"]],
      ["r4kr1/pppppppp/8/8/8/8/PPPPPPPP/R4KR1 w KQkq - 0 1", ["f1", "g1"], ["f8", "c8"]],
    ]) {
      await tab.load(position);
      await tab.click(...white);
      await eventually(() => tab.pieceOn("f1")).toBe("wr");
      await tab.drag(...black);
      await eventually(tab.moves).toEqual(["O-O", "O-O-O"]);
      await eventually(() => Promise.all(["f1", "g1", "c8", "d8"].map(tab.pieceOn))).toEqual([
        "wr",
        "wk",
        "bk",
        "br",
      ]);
    }
  });

  it("sets up a position by clicks and drags", async () => {
    const tab = await visit("analyse");
    await tab.press("Board editor");
    await tab.press("Clear");
    await eventually(tab.alert).toBe("White has no king");
    await tab.button("White king").dragTo(tab.square("e1"));
    await tab.press("White rook");
    await tab.click("h1", "a3");
    await tab.press("Black king");
    await tab.click("c5", "e7");
    await tab.press("Move pieces");
    await tab.drag("e7", "e8");
    await tab.square("a3").dragTo(tab.find("h1"));
    await tab.field("White O-O").check();
    await tab.press("Black");
    await tab.reload();
    await tab.press("Analyse");
    await tab.type("Kd7", "O-O");
    await eventually(tab.fen).toBe("8/3k4/8/8/8/8/8/5RK1 b - - 2 2");
  });

  it("analyses with threads, and plays a line that is clicked", async () => {
    const tab = await visit("analyse", { cores: 2 });
    await tab.load(SCHOLARS_MATE);
    await tab.choose("Lines", "2 lines");
    await tab.key("ArrowLeft");
    await eventually(() => tab.texts(".engine-lines li")).toEqual([
      "#14.Qxf7#",
      expect.stringMatching(/4\./),
    ]);
    expect(await tab.page.getAttribute(".arrow.best", "data-move")).toBe("h5f7");
    expect(await tab.page.getAttribute(".evaluation-bar div", "style")).toContain("100%");
    expect(await tab.find("footer").textContent()).toContain("2 threads");
    await tab.find(".engine-lines button").first().click();
    await tab.page.getByText("Checkmate: White wins").waitFor();
  });

  it("watches both searches from empty tables, steps both ways, and sums them up", async () => {
    const tab = await visit("watch", { stored: { selective: false } });
    const passes = (column) => tab.find(`.ladder td:nth-of-type(${column}) li`).count();
    const finish = async () => {
      await tab.press("Last pass");
      await tab.find("table[aria-busy=false]").waitFor();
      return tab.texts(".ladder thead th");
    };
    await tab.press("Pause");
    await tab.load("8/5k2/8/3p4/3P4/8/4K1R1/8 w - - 0 1");
    const first = await finish();
    expect(first.slice(1)).toEqual([
      expect.stringMatching(/^MTD\(f\) plays \w+/),
      expect.stringMatching(/^NegaScout plays \w+/),
    ]);
    expect(await tab.find(".caption").textContent()).toMatch(/^Depth 7: .* have met/);
    await tab.press("Restart");
    await eventually(() => passes(1)).toBe(1);
    await tab.press("Next pass");
    await eventually(() => passes(1)).toBe(2);
    await tab.press("Previous pass");
    await eventually(() => passes(1)).toBe(1);
    expect(await finish()).toEqual(first);
    await tab.find(".chosen").first().click();
    await eventually(tab.moves).toHaveLength(1);
    await tab.press("Undo");
    await eventually(tab.moves).toEqual([]);
  });
}
