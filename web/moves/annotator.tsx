/** The dialog for one move: its comment and NAGs, and what becomes of its line. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { PgnGame } from "../../src/rules/index.ts";
import {
  MOVE_NAGS,
  ownTextOf,
  POSITION_NAGS,
  textOf,
  withNagToggled,
  withText,
} from "../game/annotations.ts";
import { current, edit, undo } from "../game/current.ts";
import { asMainLine, edited, type Place, withoutMove, withPromotion } from "../game/edits.ts";
import { numberText, plyOf, startOf } from "../game/position.ts";
import {
  countOf,
  isOnMainLine,
  isSamePath,
  lineAt,
  moveAt,
  movesTo,
  type Path,
  samePlace,
} from "../game/tree.ts";
import { Button } from "../parts/controls.tsx";
import { notify } from "../parts/notice.ts";
import { closeDialog, Dialog, showDialog } from "../parts/overlays.tsx";
import { useStore } from "../parts/store.ts";

/** Changes the game in place, and leaves the board where it is. */
function amend(change: (game: PgnGame) => void, joinsLast = false): void {
  edit((place) => edited(place, (game) => void change(game)), joinsLast);
}

/** What is typed is kept at once, and undone as a whole. */
function CommentField(props: { label: string; commentsIn(game: PgnGame): string[] }): JSX.Element {
  const { label, commentsIn } = props;
  const initial = useRef(ownTextOf(commentsIn(current.value.game)));
  const lastTyped = useRef<PgnGame>(undefined);
  const write = (text: string): void => {
    amend((game) => {
      const comments = commentsIn(game);
      comments.splice(0, Infinity, ...withText(comments, text));
    }, lastTyped.current === current.value.game);
    lastTyped.current = current.value.game;
  };
  return (
    <label class="choice">
      <span>{label}</span>
      <textarea
        rows={3}
        defaultValue={initial.current}
        onInput={({ currentTarget }) => write(currentTarget.value)}
      />
    </label>
  );
}

function NagButtons({ path, group }: { path: Path; group: typeof MOVE_NAGS }): JSX.Element {
  const toggle = (nag: number): void =>
    amend((game) => {
      const move = moveAt(game, path);
      if (move) move.nags = withNagToggled(move.nags, nag);
    });
  return (
    <div class="segments">
      {group.map(([nag, glyph, meaning]) => (
        <button
          key={nag}
          type="button"
          title={meaning}
          aria-label={meaning}
          aria-pressed={moveAt(current.value.game, path)?.nags.includes(nag)}
          onClick={() => toggle(nag)}
        >
          {glyph}
        </button>
      ))}
    </div>
  );
}

function Annotator({ path }: { path: Path }): JSX.Element | null {
  const { game } = useStore(current);
  const first = useRef({ game, line: lineAt(game, path) }).current;
  // Another tab, or a review, may take the move away.
  const isGone = !isSamePath(samePlace(first.game, path, game), path);
  useLayoutEffect(() => void (isGone && closeDialog()), [isGone]);
  if (isGone) return null;
  const move = moveAt(game, path);
  const { line } = first;
  if (!move) {
    return (
      <Dialog title="Before the first move">
        <CommentField label="Comment" commentsIn={({ comments }) => comments} />
      </Dialog>
    );
  }
  const title = `${numberText(plyOf(startOf(game).fen) + movesTo(game, path).length - 1)} ${move.san}`;
  const isInVariation = !isOnMainLine(path);
  const restructure = (how: (place: Place) => Place, done: string): void => {
    closeDialog();
    edit((place) => how({ ...place, path }));
    const { past } = current.value;
    notify(done, { label: "Undo", run: () => current.value.past === past && undo() });
  };
  return (
    <Dialog title={title}>
      <NagButtons path={path} group={MOVE_NAGS} />
      <NagButtons path={path} group={POSITION_NAGS} />
      {isInVariation && countOf(path) === 1 && textOf(line.comments) && (
        <CommentField label="Before the variation" commentsIn={(each) => lineAt(each, path).comments} />
      )}
      <CommentField label="Comment" commentsIn={(each) => moveAt(each, path)?.comments ?? []} />
      {countOf(path) === line.moves.length && textOf(line.commentsAfter ?? []) && (
        <CommentField
          label="After the variation"
          commentsIn={(each) => (lineAt(each, path).commentsAfter ??= [])}
        />
      )}
      <div class="actions">
        {path.length > 3 && (
          <Button onClick={() => restructure(withPromotion, `Promoted ${title}`)}>Promote one level</Button>
        )}
        {isInVariation && (
          <Button icon="promote" onClick={() => restructure(asMainLine, `${title} is on the main line`)}>
            Make main line
          </Button>
        )}
        <Button icon="remove" onClick={() => restructure(withoutMove, `Deleted from ${title}`)}>
          Delete from here
        </Button>
        <Button class="primary" onClick={closeDialog}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

export const showAnnotator = (): void => showDialog(<Annotator path={current.value.path} />);
