/**
 * Plays, analyses and reviews in Firefox and in WebKitGTK, and checks that the work outlasts a reload.
 * On Debian it needs firefox-esr, webkit2gtk-driver and xvfb. An argument chooses one of the two.
 */
import assert from "node:assert/strict";
import { startFirefox, startWebKit, until } from "./drivers.ts";
import { startServer } from "./support.ts";

async function exercise({ send }, url) {
  const evaluate = (expression) => send("execute/sync", { script: `return ${expression}`, args: [] });
  const drag = (from, to) => {
    const [start, end] = [from, to].map(([x, y]) => ({ type: "pointerMove", x, y }));
    const actions = [start, { type: "pointerDown", button: 0 }, end, { type: "pointerUp", button: 0 }];
    return send("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  };
  const all = (selector) => `[...document.querySelectorAll(${JSON.stringify(selector)})]`;
  const texts = (selector) => evaluate(`${all(selector)}.map((each) => each.textContent)`);
  const seen = (selector, pattern) =>
    until(`${pattern} in ${selector}`, async () =>
      (await texts(selector)).find((text) => pattern.test(text)),
    );
  const middleOf = (selector, text = "") =>
    until(selector, () =>
      evaluate(`${all(selector)}.filter((each) => each.textContent.includes(${JSON.stringify(text)}))
        .map((each) => each.getBoundingClientRect())
        .map(({ x, y, width, height }) => [x + width / 2, y + height / 2].map(Math.round))[0]`),
    );
  const click = async (selector, text) => {
    const point = await middleOf(selector, text);
    await drag(point, point);
  };
  const square = (name) => `rect[data-square=${name}]`;

  await send("url", { url });
  await drag(await middleOf(square("e2")), await middleOf(square("e4")));
  const reply = await seen("[role=status]", /Pincer played/);
  await click("nav a", "Analyse");
  const line = await seen(".engine-lines li", /\d\.\d\d.*2\./);
  await click("button", "New board");
  await click("nav a", "Review");
  await click("button", "Try the Immortal Game");
  const verdict = await seen(".verdict", /^Blunder/);
  await send("refresh");
  await seen(".verdict", /^Blunder/);
  await click("nav a", "Games");
  await seen(".game-row", /You – Pincer/);
  assert.deepEqual(await texts("[role=alert]"), []);
  return [reply, line, verdict, (await texts("footer"))[0].split(".")[0]];
}

async function main([only]) {
  const server = await startServer();
  try {
    for (const [name, start] of Object.entries({ firefox: startFirefox, webkit: startWebKit })) {
      if (only && only !== name) continue;
      const browser = await start();
      try {
        console.log(
          [`${name} ${browser.version}: passed`, ...(await exercise(browser, server.url))].join("\n  "),
        );
      } finally {
        await browser.close();
      }
    }
  } finally {
    server.stop();
  }
}

process.once("SIGINT", () => process.exit(130));
main(process.argv.slice(2));
