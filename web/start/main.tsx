import { render } from "preact";
import { App } from "../app.tsx";
import { resumeCurrent } from "../game/current.ts";
import { acceptPasteAndDrop } from "../games/opening.tsx";
import { applyTheme } from "../parts/theme.ts";
import { carryOverFormerMatch } from "../play/former-match.ts";
import { startQueue } from "../review/queue.ts";
import { loadShelf } from "../storage/shelf.ts";
import { prepareIsolation } from "./isolation.ts";

/** A button that was clicked would keep the focus, and Space or Enter would press it again. */
function releaseClickedButton({ detail, target }: MouseEvent): void {
  const button = target instanceof Element && target.closest("button");
  if (button && detail > 0 && !button.closest("dialog")) button.blur();
}

async function start(): Promise<void> {
  applyTheme();
  if (await prepareIsolation()) return location.reload();
  await loadShelf();
  resumeCurrent();
  await carryOverFormerMatch();
  startQueue();
  acceptPasteAndDrop();
  addEventListener("click", releaseClickedButton, { capture: true });
  const root = document.getElementById("app") as HTMLElement;
  root.replaceChildren();
  render(<App />, root);
}

void start();
