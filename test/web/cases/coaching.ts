import { expect, it } from "vitest";
import { parsePgn } from "../../../src/rules/index.ts";
import { eventually, SCHOLARS_MATE, visit } from "../tab.ts";

const BACK_RANK = '[FEN "3r2k1/5ppp/8/8/8/8/5PPP/4R1K1 b - - 0 30"]\n\n30... Rd2 *';

export function coaching() {
  it("reviews a game once, with reasons, and shows a broken one as broken", async () => {
    const tab = await visit("review");
    const bar = () => tab.page.getAttribute(".evaluation-bar", "aria-label");
    await tab.openFile(Buffer.from(`${BACK_RANK}\n\n1. e4 e4 *\n\n`));
    await eventually(tab.moves).toEqual(["Rd2??"]);
    expect(await tab.find(".verdict").textContent()).toMatch(/^Blunder\. Allows .*mate/);
    const atStart = await bar();
    expect(atStart).toMatch(/\d\.\d\d/);
    await tab.key("ArrowRight");
    await eventually(bar).toBe("Evaluation #1");
    expect(await tab.find(".badge.nag-4, .arrow.better").count()).toBe(2);
    await tab.find(".variation button").first().click();
    await eventually(bar).toBe(atStart);

    await tab.press("Next game");
    await eventually(tab.alert).toContain("at Black's move 1");
    expect(await tab.find(".graph").count()).toBe(0);
    expect(String(await tab.download(() => tab.press("Save PGN")))).toBe("1. e4 e4 *\n\n");

    // From here on no engine can start.
    await tab.context.route("**/pincer.worker.js", (route) => route.abort());
    await tab.reload();
    await tab.press("Previous game");
    await tab.type("Kf1");
    await eventually(tab.currentMove).toBe("Kf1");
    expect([await tab.find(".graph").count(), await tab.alert()]).toEqual([1, ""]);
    expect((await tab.saved()).moves[0].nags).toEqual([4]);
    await tab.press("Review this variation");
    await eventually(tab.moves).toEqual([expect.any(String), "Kf1"]);
    await eventually(tab.alert).toContain("could not be loaded");
  });

  it("keeps what is edited while the review runs", async () => {
    const held = [];
    const prepare = (context) => context.route("**/pincer.worker.js", (route) => held.push(route));
    const tab = await visit("review", { prepare });
    await tab.load(SCHOLARS_MATE);
    await tab.key("c");
    // Types as soon as the first position has been searched.
    await tab.page.evaluate(() => {
      const field = document.querySelector("textarea");
      new MutationObserver(() => {
        if (field.value || !document.querySelector("progress")?.value) return;
        field.value = "Mine";
        field.dispatchEvent(new InputEvent("input"));
      }).observe(document.body, { subtree: true, attributes: true });
    });
    await eventually(() => held.length).toBe(1);
    await held[0].continue();
    await tab.find(".graph").waitFor();
    await tab.press("Close");
    const { comments, moves } = await tab.saved();
    expect([comments, moves[5].nags]).toEqual([["Mine"], [4]]);
  });

  it("reviews a file in the background, reports on a player, teaches, and shows HTML as text", async () => {
    const html = "<img src=x onerror=document.title=1><b id=bold>";
    const tags = (white) =>
      `[Event "${html}"]\n[Opening "${html}"]\n[White "${white}"]\n[Black "${html}"]\n[BlackElo "1200"]\n`;
    const tab = await visit("games");
    const isText = async (selector) => {
      expect(await tab.find(selector).first().textContent()).toContain(html);
      expect([
        await tab.find("main img, dialog img, main script, #bold").count(),
        await tab.page.title(),
      ]).toEqual([0, "Pincer"]);
    };
    await tab.openFile(
      Buffer.from(
        `${tags("</bdi><script>document.title=2</script>")}${BACK_RANK.replace("*", `{${html}} *`)}\n\n${tags("Ann")}\n${SCHOLARS_MATE}`,
      ),
    );
    await isText(".game-row");
    await tab.press("Review all");
    await tab.reload();
    await tab.press("Player's report");
    await eventually(() => tab.texts(".overview b")).toContain("2");
    await isText('[aria-label="Opening"] .bar');
    await isText(".weakness small");
    await tab.find(".bar").filter({ hasText: "Allowing mate" }).click();
    await isText("dialog small");
    await tab.find("dialog li").filter({ hasText: "Rd2??" }).click();
    await eventually(tab.currentMove).toBe("Rd2??");
    for (const selector of [".comment", ".player.below", ".summary tbody tr:last-child"])
      await isText(selector);
    expect(await tab.find(".verdict").textContent()).toContain("players rated 1200");

    await tab.press("Learn from Black's mistakes");
    await tab.drag("d8", "d2");
    await eventually(tab.status).toContain("Rd2 is the move of the game");
    await eventually(() => tab.pieceOn("d8")).toBe("br");
    await tab.click("d8", "d3");
    await eventually(tab.status).toMatch(/^Rd3 is about as bad as Rd2\. After Re8# it gives #1/);
    await tab.type("g6");
    await eventually(tab.status).toMatch(/^g6 is (good too|the best move)/);
    await tab.press("Next");
    await tab.press("Back to the review");
    const [game] = parsePgn(await tab.download());
    expect(game.moves[0].variations).toHaveLength(1);
  });
}
