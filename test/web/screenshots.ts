/**
 * Pictures of every view, light and dark, on a desktop and on a phone either way up, to be looked at after a change.
 * The games of the file are reviewed for the report. It also renews the README's picture.
 *
 *   npx tsx test/web/screenshots.ts FOLDER GAMES.pgn
 */
import { join } from "node:path";
import { startChromium, startServer } from "./support.ts";

const SIZES = { desktop: [1100, 720], phone: [390, 720], sideways: [667, 375] };

async function photograph(page, url, folder, games) {
  const press = (name) => page.getByRole("button", { name, exact: true }).last().click();
  const show = (view) => page.locator(`nav a[href="#${view}"]`).click();
  const resize = async ([width, height]) => {
    await page.setViewportSize({ width, height });
    await page.waitForFunction(() =>
      [...document.querySelectorAll(".board-pieces")].every(
        (board) => board.clientWidth === board.firstChild.clientWidth,
      ),
    );
  };
  const take = async (name) => {
    for (const [device, size] of Object.entries(SIZES)) {
      await resize(size);
      for (const colorScheme of ["dark", "light"]) {
        await page.emulateMedia({ colorScheme });
        await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
        await page.screenshot({ path: join(folder, `${name}-${device}-${colorScheme}.png`) });
      }
    }
    await resize(SIZES.desktop);
  };

  await page.goto(`${url}#play`);
  await press("New game");
  await page.getByLabel("Clock").selectOption("10 min + 5 s");
  await take("new-game");
  await press("Start");
  for (const [index, move] of ["Nf3", "g3", "Bg2"].entries()) {
    await page.getByLabel("Type a move").fill(move);
    await page.keyboard.press("Enter");
    await page
      .locator(".move")
      .nth(2 * index + 1)
      .waitFor();
  }
  await take("play");
  await show("watch");
  await press("Last pass");
  await page.locator("table[aria-busy=false]").waitFor();
  await take("watch");

  await show("analyse");
  await press("New board");
  await show("review");
  await press("Try the Immortal Game");
  await page.locator(".move.nag-4").first().click();
  await take("review");
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/images/review.png" });
  await press("Edit this move");
  await take("move");
  await press("Done");
  await press("Learn from Black's mistakes");
  await page.getByLabel("Type a move").fill("a6");
  await page.keyboard.press("Enter");
  await page.locator(".feedback").waitFor();
  await take("learn");
  await show("analyse");
  await page.getByText(/Depth 1\d/).waitFor();
  await take("analyse");
  await press("Board editor");
  await take("editor");

  await show("games");
  await press("Open");
  await page.setInputFiles("input[type=file]", games);
  await press("Dismiss");
  await page.getByRole("button", { name: "Review all" }).nth(1).click();
  await page.locator("progress").waitFor({ state: "detached", timeout: 0 });
  await take("games");
  await press("Player's report");
  await page.locator(".overview").waitFor();
  await take("report");
  await page.locator(".in-columns").evaluate((charts) => charts.scrollIntoView());
  await take("charts");
}

async function main([folder, games]) {
  const [server, browser] = await Promise.all([startServer(), startChromium()]);
  try {
    const page = await browser.newPage({ reducedMotion: "reduce", viewport: { width: 1100, height: 720 } });
    page.setDefaultTimeout(120_000);
    page.on("pageerror", console.error);
    await photograph(page, server.url, folder, games);
  } finally {
    await browser.close();
    server.stop();
  }
}

main(process.argv.slice(2));
