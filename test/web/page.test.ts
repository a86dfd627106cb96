/** The page in Chromium. The cases are in files of their own, and share one browser. */
import { afterAll, beforeAll, describe } from "vitest";
import { findProgram } from "../support/programs.ts";
import { analysing } from "./cases/analysing.ts";
import { coaching } from "./cases/coaching.ts";
import { keeping } from "./cases/keeping.ts";
import { phones } from "./cases/phones.ts";
import { playing } from "./cases/playing.ts";
import { startChromium, startServer } from "./support.ts";
import { shared } from "./tab.ts";

describe.skipIf(!findProgram("chromium"))("the page in Chromium", () => {
  let server = null;
  beforeAll(async () => {
    server = await startServer();
    Object.assign(shared, { url: server.url, browser: await startChromium() });
  });
  afterAll(async () => {
    await shared.browser?.close();
    server?.stop();
  });

  describe("playing", playing);
  describe("analysing", analysing);
  describe("keeping games", keeping);
  describe("coaching", coaching);
  describe("phones", phones);
});
