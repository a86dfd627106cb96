/**
 * How long the page takes to open a file of many games, and how soon it answers a key while it reviews them.
 *
 *   npx tsx test/web/benchmark.ts GAMES.pgn
 */
import { startChromium, startServer } from "./support.ts";

const KEY_PRESSES = 100;
const MS_BETWEEN_KEYS = 150;
const GAMES_TO_REVIEW = 3;

/** By the clock, and by the CPU time of all the browser's processes, which other programs do not lengthen. */
async function timed(browser, label, work) {
  const session = await browser.newBrowserCDPSession();
  const cpuTime = async () =>
    (await session.send("SystemInfo.getProcessInfo")).processInfo.reduce(
      (sum, each) => sum + each.cpuTime,
      0,
    );
  const [cpu, start] = [await cpuTime(), performance.now()];
  await work();
  const seconds = (performance.now() - start) / 1000;
  console.log(`${label}: ${seconds.toFixed(2)} s, and ${((await cpuTime()) - cpu).toFixed(2)} s of CPU`);
}

/** Resolves after the frame that shows the move. */
function pressKey(key) {
  dispatchEvent(new KeyboardEvent("keydown", { key }));
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

async function measure(page, url, file) {
  await page.addInitScript(() => localStorage.setItem("pincer.lines", "0"));
  await page.goto(`${url}#games`);
  // The message for other tabs is sent when the games are in the database.
  await page.evaluate(() => {
    globalThis.channel = new BroadcastChannel("pincer.games");
    globalThis.written = new Promise((resolve) => channel.addEventListener("message", () => resolve()));
  });
  await page.getByRole("button", { name: "Open", exact: true }).click();
  await timed(page.context().browser(), "Opened, listed and stored", async () => {
    await page.setInputFiles("input[type=file]", file);
    await page.locator(".game-row").first().waitFor();
    await page.evaluate("written");
  });
  console.log(await page.locator(".group-head .hint").textContent());

  await page.getByRole("button", { name: "Review all" }).click();
  await page.locator('nav a[href="#analyse"]').click();
  await page.locator(".move").first().waitFor();
  const reviewed = () => page.evaluate("globalThis.reviewed");
  await page.evaluate(() => {
    globalThis.reviewed = 0;
    channel.addEventListener("message", ({ data }) => data.length === 1 && globalThis.reviewed++);
  });
  const delays = [];
  while (delays.length < KEY_PRESSES || (await reviewed()) < GAMES_TO_REVIEW) {
    const start = performance.now();
    await page.evaluate(pressKey, delays.length % 40 < 20 ? "ArrowLeft" : "ArrowRight");
    delays.push(performance.now() - start);
    await page.waitForTimeout(MS_BETWEEN_KEYS);
  }
  delays.sort((a, b) => a - b);
  const [median, slow, worst] = [0.5, 0.99, 1].map((share) =>
    delays[Math.ceil(share * delays.length) - 1].toFixed(0),
  );
  console.log(
    `${delays.length} keys while ${await reviewed()} games were reviewed: median ${median} ms, 99th percentile ${slow} ms, worst ${worst} ms`,
  );
}

async function main([file]) {
  const [server, browser] = await Promise.all([startServer(), startChromium()]);
  try {
    await measure(await browser.newPage({ reducedMotion: "reduce" }), server.url, file);
  } finally {
    await browser.close();
    server.stop();
  }
}

main(process.argv.slice(2));
