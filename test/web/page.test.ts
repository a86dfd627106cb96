import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { Game, parsePgn, START_FEN } from "../../src/rules/index.ts";
import { ROOT } from "../support/paths.ts";
import { findProgram } from "../support/programs.ts";
import { startServer } from "./support.ts";

const executablePath = findProgram("chromium");
const SCHOLARS_MATE = "1. e4 e5 2. Bc4 Nc6 3. Qh5 Nf6 4. Qxf7# 1-0";
const PATIENCE = { timeout: 60_000 };

describe.skipIf(!executablePath)("the page in Chromium", () => {
  let server = null;
  let browser = null;
  let page = null;
  beforeAll(async () => {
    server = await startServer();
    browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  });
  afterAll(async () => {
    await browser?.close();
    server?.stop();
  });

  /** The test fails if the page throws, or asks another host for anything. */
  async function visit(view, { url = server.url, ...options } = {}) {
    const context = await browser.newContext({ reducedMotion: "reduce", ...options });
    const troubles = [];
    page = await context.newPage();
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on(
      "console",
      (message) => message.text().includes("Content Security") && troubles.push(message.text()),
    );
    context.on("request", (sent) => sent.url().includes(new URL(url).host) || troubles.push(sent.url()));
    onTestFinished(async () => {
      await context.close();
      expect(troubles).toEqual([]);
    });
    await page.goto(`${url}#${view}`, { waitUntil: "commit" });
    await page.locator(".board-frame").waitFor();
  }

  const eventually = (read) => expect.poll(read, PATIENCE);
  const fen = () => page.getAttribute(".board-frame", "data-fen");
  const square = (name) => page.locator(`rect[data-square=${name}]`);
  const pieceOn = (name) =>
    page
      .locator(`.pieces g[data-square=${name}]`)
      .evaluateAll((all) => all.map(({ dataset }) => dataset.piece).join());
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const choose = (name, label) => page.getByLabel(name, { exact: true }).selectOption({ label });
  const moveList = () => page.locator(".move .san").allTextContents();
  async function click(from, to) {
    await square(from).click();
    await square(to).click();
  }
  async function type(move) {
    await page.getByLabel("Type a move").fill(move);
    await page.keyboard.press("Enter");
  }
  async function load(text) {
    await page.locator("textarea").fill(text);
    await press("Load");
  }
  async function saved() {
    const [download] = await Promise.all([page.waitForEvent("download"), press("Save PGN")]);
    return parsePgn(readFileSync(await download.path()))[0];
  }

  it("plays a game to mate, and saves it", async () => {
    const adviser = await createRequire(import.meta.url)(join(ROOT, "dist/index.js")).createEngine();
    onTestFinished(() => adviser.close());
    await visit("play");
    await choose("Level", "1 · Elo 350");
    for (let game = new Game(); !game.outcome; ) {
      await type((await adviser.bestMove({ game, nodes: 20_000 })).san);
      await page.locator(".move").nth(game.history.length).waitFor();
      await page.getByRole("status").filter({ hasNotText: "thinking" }).waitFor();
      game = new Game({ moves: await moveList() });
    }
    expect(await page.getByRole("status").textContent()).toBe("Checkmate: White wins");
    const { tags, moves } = await saved();
    expect([tags.Result, moves.map(({ san }) => san)]).toEqual(["1-0", await moveList()]);
  });

  it("plays Black in Chess960, keeps the game over a reload, and takes back", async () => {
    await visit("play");
    await choose("Variant", "Chess960");
    await choose("Your colour", "Black");
    await eventually(moveList).toHaveLength(1);
    const before = await fen();
    await square("e7").dragTo(square("e6"));
    await eventually(moveList).toHaveLength(3);
    const moves = await moveList();
    await page.reload();
    await eventually(moveList).toEqual(moves);
    expect((await saved()).tags).toMatchObject({ Variant: "Chess960", Black: "You" });
    await press("Take back");
    await eventually(fen).toBe(before);
    await type("Ke4");
    expect(await page.getByRole("alert").textContent()).toMatch(/Illegal move "Ke4"/);
  });

  it("promotes a pawn, after backing out once", async () => {
    await visit("analyse");
    await choose("Lines", "Off");
    await load("7k/P6p/8/8/8/8/8/K7 w - - 0 1");
    await eventually(() => pieceOn("a7")).toBe("wp");
    await click("a7", "a8");
    await page.locator(".promotion :focus").waitFor();
    await page.keyboard.press("Escape");
    await eventually(() => pieceOn("a7")).toBe("wp");
    await click("a7", "a8");
    await press("Knight");
    await eventually(moveList).toEqual(["a8=N"]);
    await eventually(() => pieceOn("a8")).toBe("wn");
  });

  it("castles by the king's square or by the rook's", async () => {
    await visit("analyse");
    await choose("Lines", "Off");
    for (const [position, white, black] of [
      ["r3k2r/pppppppp/8/8/8/8/PPPPPPPP/R3K2R w KQkq - 0 1", ["e1", "g1"], ["e8", "a8"]],
      ["r4kr1/pppppppp/8/8/8/8/PPPPPPPP/R4KR1 w KQkq - 0 1", ["f1", "g1"], ["f8", "c8"]],
    ]) {
      await load(position);
      await eventually(() => pieceOn(white[0])).toBe("wk");
      await click(...white);
      await eventually(() => pieceOn("f1")).toBe("wr");
      await click(...black);
      await eventually(moveList).toEqual(["O-O", "O-O-O"]);
      await eventually(() => Promise.all(["f1", "g1", "c8", "d8"].map(pieceOn))).toEqual([
        "wr",
        "wk",
        "bk",
        "br",
      ]);
    }
  });

  it("analyses with threads, steps by the arrow keys, and names what it cannot read", async () => {
    await visit("analyse");
    expect(await page.evaluate("crossOriginIsolated")).toBe(true);
    await load(SCHOLARS_MATE);
    await page.getByText("Checkmate: White wins").waitFor();
    await page.keyboard.press("ArrowLeft");
    await eventually(() => page.locator(".engine-lines li").first().textContent()).toBe("#14.Qxf7#");
    expect(await page.locator(".engine-lines b").count()).toBe(3);
    expect(await page.getAttribute(".arrow.best", "data-move")).toBe("h5f7");
    expect(await page.getAttribute(".evaluation-bar div", "style")).toContain("100%");
    await choose("Lines", "Off");
    await page.locator("h1").click();
    await page.keyboard.press("Home");
    await eventually(fen).toBe(START_FEN);
    for (const [text, cause] of [
      ["8/8/8/8/8/8/8/8 w - - 0 1", /king/],
      ["1. e4 e5\n2. Ke3", /line 2.*"Ke3"/],
      [" ", /no game/],
    ]) {
      await load(text);
      await eventually(() => page.getByRole("alert").textContent()).toMatch(cause);
    }
  });

  it("reviews a file's game with a known blunder", async () => {
    await visit("review");
    const buffer = Buffer.from(`1. d4 *\n\n[White "José"]\n\n${SCHOLARS_MATE}`, "latin1");
    await page.setInputFiles("input[type=file]", { name: "games.pgn", mimeType: "text/plain", buffer });
    await choose("Game", "2. José – Black");
    await eventually(() => page.locator(".move.blunder .san").allTextContents()).toEqual(["Nf6??"]);
    const { width } = await page.locator(".graph").boundingBox();
    await page.locator(".graph").click({ position: { x: (width * 6) / 7, y: 40 } });
    await eventually(() => page.locator(".move[aria-current=true]").allTextContents()).toEqual(["Nf6??#1"]);
    expect(await page.locator(".badge.blunder, .arrow.better").count()).toBe(2);
    expect((await saved()).moves[5].nags).toEqual([4]);
    await page.locator(".remark.blunder button").first().click();
    await eventually(() => pieceOn("g8")).toBe("bn");
  });

  it("shows HTML in tags and comments as text", async () => {
    const html = "<img src=x onerror=document.title=1><b id=bold>";
    const game = `[Event "${html}"]\n[White "${html}"]\n[Black "</bdi><script>document.title=2</script>"]\n\n1. e4 {${html}} *\n\n`;
    await visit("review");
    await load(game + game);
    await page.locator(".summary").waitFor();
    for (const place of [".player:last-child", ".summary tbody th", ".comment", "option"]) {
      expect(await page.locator(place).first().textContent()).toContain(html);
    }
    await press("Analyse this position");
    await page.locator("main.analyse .comment").waitFor();
    expect([await page.locator("main img, main script, #bold").count(), await page.title()]).toEqual([
      0,
      "Pincer",
    ]);
  });

  it("shows both searches pass by pass, until the bounds meet", async () => {
    await visit("watch");
    await press("Pause");
    await load("8/5k2/8/3p4/3P4/8/4K1R1/8 w - - 0 1");
    await eventually(fen).toContain("4K1R1");
    await choose("Search", "Exact, as in the paper");
    const passes = (column) => page.locator(`.ladder td:nth-of-type(${column}) li`).count();
    await eventually(() => passes(1)).toBe(1);
    await press("Next pass");
    await eventually(() => passes(1)).toBe(2);
    await choose("Pace", "Real time");
    await press("Go on");
    await page.locator("table[aria-busy=false]").waitFor();
    expect(await page.locator(".caption").textContent()).toMatch(/^Depth 7: .* have met/);
    expect(await page.locator(".ladder td:nth-of-type(1) .test").count()).toBe(await passes(1));
    expect(await page.locator(".ladder td:nth-of-type(2) .window").count()).toBeGreaterThanOrEqual(7);
  });

  it("fits a phone, and switches its theme", async () => {
    await visit("play", { viewport: { width: 340, height: 700 }, colorScheme: "dark", hasTouch: true });
    await square("e2").tap();
    await square("e4").tap();
    await eventually(moveList).toContain("e4");
    for (const view of ["analyse", "watch", "review", "play"]) {
      await page.locator(`a[href="#${view}"]`).click();
      await page.locator(`main.${view}`).waitFor();
      await eventually(() => page.evaluate("document.documentElement.scrollWidth")).toBe(340);
    }
    const red = () =>
      page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
    expect(await red()).toBeLessThan(50);
    await press("Light or dark");
    await eventually(red).toBeGreaterThan(200);
  });

  it.each(["allow", "block"])(
    "plays from a folder of a static host; service workers: %s",
    async (serviceWorkers) => {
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
      await visit("play", { url: `http://127.0.0.1:${host.address().port}/chess/`, serviceWorkers });
      expect(await page.evaluate("crossOriginIsolated")).toBe(serviceWorkers === "allow");
      await click("d2", "d4");
      await eventually(moveList).toHaveLength(2);
      expect(await page.getByRole("alert").count()).toBe(0);
    },
  );
});
