import { expect, it } from "vitest";
import { eventually, PHONE, visit } from "../tab.ts";

const SIZES = [PHONE.viewport, { width: 667, height: 375 }];
const SHUFFLE = "Nf3 Nf6 Ng1 Ng8 ".repeat(10);

/** Each is wholly on the screen, and nothing lies over it, either way up. */
async function expectInSight(tab, ...selectors) {
  const hidden = () =>
    tab.page.evaluate(
      (selectors) =>
        selectors.filter((selector) => {
          const element = document.querySelector(selector);
          const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
          const corners = [
            [left + 6, top + 6],
            [right - 6, bottom - 6],
          ];
          return (
            width < 15 ||
            height < 15 ||
            !corners.every(([x, y]) => element.contains(document.elementFromPoint(x, y)))
          );
        }),
      selectors,
    );
  for (const size of SIZES.toReversed()) {
    await tab.page.setViewportSize(size);
    await eventually(hidden).toEqual([]);
  }
}

export function phones() {
  it("plays by touch, with all that is needed on the screen", async () => {
    const tab = await visit("play", { ...PHONE, colorScheme: "dark" });
    await tab.button("New game").tap();
    await tab.choose("Clock", "30 min");
    await tab.button("Start").tap();
    await tab.tap("g1", "f3");
    await eventually(tab.moves).toHaveLength(2);
    await tab.swipe(tab.square("f3"), tab.square("g1"));
    await eventually(tab.moves).toHaveLength(4);
    await expectInSight(
      tab,
      ".board-frame",
      ".above .clock",
      ".below .clock",
      ".status",
      ".move[aria-current=true]",
      ".tools",
      ".actions",
    );
    await tab.paste("42");
    await expectInSight(tab, ".notice", ".actions");
    await tab.button("Take back").tap();
    await eventually(tab.moves).toHaveLength(2);

    await tab.show("analyse");
    await expectInSight(tab, ".board-frame", ".engine-head", ".move[aria-current=true]", ".tools");
    await tab.fromMenu("Board editor");
    await expectInSight(tab, ".board-frame", ".palette", ".panel > .actions");
    await tab.swipe(tab.button("Black queen"), tab.square("a3"));
    await eventually(() => tab.pieceOn("a3")).toBe("bq");

    const red = () =>
      tab.page.evaluate(() =>
        Number(getComputedStyle(document.documentElement).backgroundColor.match(/\d+/)[0]),
      );
    expect(await red()).toBeLessThan(50);
    await tab.press("Light or dark");
    await eventually(red).toBeGreaterThan(200);
    await tab.page.addStyleTag({ content: "html { font-size: 200% }" });
    await expectInSight(tab, "nav a:first-child", "nav a:last-child", "header > :last-child");
  });

  it("takes a tap beside a blunder's dot for that move", async () => {
    const tab = await visit("review", PHONE);
    await tab.openFile(Buffer.from(`${SHUFFLE} f3 e5 g4 Qh4# 0-1\n\n1. e4 *`));
    const dot = tab.find(".dot.blunder").last();
    const { x, y, width, height } = await dot.boundingBox();
    await tab.page.touchscreen.tap(x + width / 2 + 8, y + height / 2 - 4);
    await eventually(tab.currentMove).toBe("g4??");
    await tab.find(".notice").waitFor({ state: "detached" });
    await expectInSight(
      tab,
      ".board-frame",
      ".game-bar",
      ".graph",
      ".summary",
      ".move[aria-current=true]",
      ".tools",
    );
  });
}
