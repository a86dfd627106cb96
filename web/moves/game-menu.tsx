/** What can be done with the game in any view. */
import type { JSX } from "preact";
import { makePgn } from "../../src/rules/index.ts";
import { showEditor } from "../editor/view.tsx";
import { withGap } from "../game/bytes.ts";
import { clearBoard, current, redo, useCurrent } from "../game/current.ts";
import { contentsOf, newRecord } from "../game/heading.ts";
import { occasionOf, titleOf } from "../game/wording.ts";
import { CodePageChoice } from "../games/code-page.tsx";
import { showOpenDialog } from "../games/opening.tsx";
import { copy, saveGames } from "../games/saving.ts";
import { Button, type IconName } from "../parts/controls.tsx";
import { closeDialog, Dialog, showDialog } from "../parts/overlays.tsx";
import { showView } from "../parts/route.ts";
import { showNewGame } from "../play/new-game.tsx";
import { shelf } from "../storage/shelf.ts";

export function saveCurrent(): void {
  const { id, game } = current.value;
  const stored = shelf.value.get(id) ?? { ...newRecord(), ...contentsOf(game) };
  saveGames(titleOf(stored.heading.tags), [stored]);
}

export function newBoard(): void {
  clearBoard();
  showView("analyse");
}

function GameMenu(): JSX.Element {
  const { id, game, position, source, future } = useCurrent();
  const item = (icon: IconName, label: string, run: () => unknown, disabled = false): JSX.Element => (
    <Button
      icon={icon}
      disabled={disabled}
      onClick={() => {
        closeDialog();
        run();
      }}
    >
      {label}
    </Button>
  );
  return (
    <Dialog title={titleOf(game.tags)}>
      {occasionOf(game.tags) && <p class="hint">{occasionOf(game.tags)}</p>}
      <div class="menu">
        {item("copy", "Copy FEN", () => copy("FEN", position.fen))}
        {item("copy", "Copy PGN", () => copy("PGN", withGap(source?.pgn ?? makePgn(game))))}
        {item("save", "Save PGN", saveCurrent)}
        {item("open", "Open…", () => showOpenDialog())}
        {item("plus", "New board", newBoard)}
        {item("board", "Board editor", showEditor)}
        {item("play", "Play from here", () => showNewGame(true), position.outcome !== null)}
        {item("redo", "Redo", redo, future.length === 0)}
      </div>
      <CodePageChoice id={id} />
    </Dialog>
  );
}

export const showGameMenu = (): void => showDialog(<GameMenu />);
