import type { JSX } from "preact";
import { Stage } from "../board/stage.tsx";
import { useCurrent } from "../game/current.ts";
import { newBoard, saveCurrent } from "../moves/game-menu.tsx";
import { Button, Problem } from "../parts/controls.tsx";
import { GameBar } from "./game-bar.tsx";
import { showOpenDialog } from "./opening.tsx";

/** Stands in for any view while the chosen game cannot be read. */
export function BrokenGame(): JSX.Element {
  const { position, problem, source } = useCurrent();
  return (
    <>
      <Stage position={position} bottom="white" tags={{}} />
      <section class="panel">
        <GameBar />
        <div class="card scrolls">
          <Problem text={`this game cannot be read: ${problem}`} />
          <pre class="pgn">{source?.pgn}</pre>
        </div>
        <div class="actions">
          <Button onClick={newBoard}>New board</Button>
          <Button onClick={saveCurrent}>Save PGN</Button>
          <Button class="primary" onClick={() => showOpenDialog(source?.pgn)}>
            Mend it
          </Button>
        </div>
      </section>
    </>
  );
}
