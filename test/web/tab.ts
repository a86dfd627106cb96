/** A tab of the page in Chromium, as a user handles it. */
import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { parsePgn } from "../../src/rules/index.ts";

const PATIENCE = { timeout: Number(process.env.PINCER_TEST_PATIENCE ?? 60_000) };

export const SCHOLARS_MATE = "1. e4 e5 2. Bc4 Nc6 3. Qh5 Nf6 4. Qxf7# 1-0";
export const PHONE = { viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true };

/** Set once, by page.test.ts. */
export const shared = { browser: null, url: "" };

export const eventually = (read) => expect.poll(read, PATIENCE);

/**
 * With empty storage. The test fails if the page throws, or asks another host for anything. Starting engines is what
 * costs most, so by default the page sees one core, and Analyse has its engine off.
 */
export async function visit(view, { url = shared.url, cores = 1, stored = {}, prepare, ...options } = {}) {
  const context = await shared.browser.newContext({
    reducedMotion: "reduce",
    viewport: { width: 1100, height: 720 },
    ...options,
  });
  const troubles = [];
  context.setDefaultTimeout(PATIENCE.timeout);
  context.on("weberror", (error) => troubles.push(error.error().message));
  context.on(
    "console",
    (message) => /Content Security|TypeError/.test(message.text()) && troubles.push(message.text()),
  );
  context.on("request", (sent) => sent.url().includes(new URL(url).host) || troubles.push(sent.url()));
  onTestFinished(async () => {
    await context.close();
    expect(troubles).toEqual([]);
  });
  await context.addInitScript(
    ([cores, stored]) => {
      Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
      if (location.protocol !== "http:" || localStorage.prepared) return;
      localStorage.prepared = true;
      for (const [key, value] of Object.entries(stored))
        localStorage[`pincer.${key}`] = JSON.stringify(value);
    },
    [cores, { lines: 0, ...stored }],
  );
  await prepare?.(context);
  return Tab.open(context, url, view);
}

class Tab {
  static async open(context, url, view) {
    const tab = Object.assign(new Tab(), { page: await context.newPage(), context, url });
    await tab.page.goto(`${url}#${view}`, { waitUntil: "commit" });
    await tab.find("main").waitFor();
    return tab;
  }

  another = (view) => Tab.open(this.context, this.url, view);
  find = (selector) => this.page.locator(selector);
  texts = (selector) => this.find(selector).allTextContents();
  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true });
  press = (name) => this.button(name).last().click();
  key = (key) => this.page.keyboard.press(key);
  choose = (name, label) => this.field(name).selectOption({ label });
  square = (name) => this.find(`rect[data-square=${name}]`);
  drag = (from, to) => this.square(from).dragTo(this.square(to));

  fen = () => this.page.getAttribute(".board-frame", "data-fen");
  moves = () => this.texts(".move .san");
  currentMove = async () => (await this.texts(".move-list [aria-current=true] .san")).join();
  status = async () => (await this.texts("[role=status]")).join();
  alert = async () => (await this.texts("[role=alert]")).join();
  pieceOn = (name) =>
    this.find(`.pieces g[data-square=${name}]`).evaluateAll((all) =>
      all.map(({ dataset }) => dataset.piece).join(),
    );

  async show(view) {
    await this.find(`nav a[href="#${view}"]`).click();
    await this.find(`main > .${view}`).waitFor();
  }

  async reload() {
    await this.page.reload();
    await this.find("main").waitFor();
  }

  async click(from, to) {
    await this.square(from).click();
    await this.square(to).click();
  }

  async tap(from, to) {
    await this.square(from).tap();
    await this.square(to).tap();
  }

  /** Drags with a finger, from one element to another. */
  async swipe(from, to) {
    const session = await this.context.newCDPSession(this.page);
    const touch = async (type, element) => {
      const { x, y, width, height } = await element.boundingBox();
      const touchPoints = type === "touchEnd" ? [] : [{ x: x + width / 2, y: y + height / 2 }];
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await touch("touchStart", from);
    await touch("touchMove", to);
    await touch("touchEnd", to);
  }

  async type(...moves) {
    for (const move of moves) {
      await this.field("Type a move").fill(move);
      await this.key("Enter");
    }
  }

  async load(text) {
    await this.press("Open");
    await this.field("PGN or FEN").fill(text);
    await this.press("Load");
    await this.find("dialog").waitFor({ state: "detached" });
  }

  async openFile(file) {
    await this.press("Open");
    await this.page.setInputFiles(
      "input[type=file]",
      typeof file === "string" ? file : { name: "games.pgn", mimeType: "text/plain", buffer: file },
    );
    await this.find("dialog").waitFor({ state: "detached" });
  }

  async paste(text) {
    await this.context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.key("ControlOrMeta+v");
  }

  async fromMenu(name) {
    await this.press("Game menu");
    await this.find("dialog").getByRole("button", { name, exact: true }).click();
  }

  async download(start = () => this.fromMenu("Save PGN")) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), start()]);
    return readFileSync(await download.path());
  }

  saved = async () => parsePgn(await this.download())[0];

  /** The texts in the database, which is written a moment after the screen. */
  storedGames = () =>
    this.page.evaluate(
      () =>
        new Promise((resolve) => {
          indexedDB.open("pincer").onsuccess = ({ target: { result: database } }) => {
            database.transaction("games").objectStore("games").getAll().onsuccess = ({ target }) => {
              database.close();
              resolve(target.result.map(({ pgn }) => pgn));
            };
          };
        }),
    );
}

/** For tests of Play in which Pincer never has to move. */
export const withoutEngine = (context) => context.route("**/pincer.worker.js", () => {});
