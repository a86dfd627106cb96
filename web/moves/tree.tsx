/** The game as a list of moves: the main line in two columns, and all else in the rows between. */
import { type ComponentChildren, Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { withoutMarks } from "../../src/review/marks.ts";
import type { PgnGame, PgnLine, PgnMove } from "../../src/rules/index.ts";
import { describeNag, isIn, MOVE_NAGS, scoreIn, textOf, verdictIn } from "../game/annotations.ts";
import { current, goTo } from "../game/current.ts";
import { fullmoveOf, isWhitesPly, numberText, plyOf, startOf } from "../game/position.ts";
import { type Review, reviewOf } from "../game/review.ts";
import { isSamePath, type Path } from "../game/tree.ts";
import { resultText, scoreText } from "../game/wording.ts";
import { useStore } from "../parts/store.ts";
import { showAnnotator } from "./annotator.tsx";
import { Verdict } from "./verdict.tsx";

const REMARK_PIXELS = 120;

function Nags({ nags = [] }: { nags?: readonly number[] }): JSX.Element {
  const isVerdict = (nag: number): number => Number(isIn(MOVE_NAGS, nag));
  const sorted = nags.toSorted((a, b) => isVerdict(b) - isVerdict(a)).map(describeNag);
  return (
    <>
      {sorted.map(([nag, glyph, meaning], index) => (
        <span key={index} title={meaning}>
          {index === 0 && isVerdict(nag) ? glyph : ` ${glyph}`}
        </span>
      ))}
    </>
  );
}

function Comment({ comments = [] }: { comments?: readonly string[] }): JSX.Element | null {
  const text = textOf(comments);
  return text ? <bdi class="comment">{text} </bdi> : null;
}

interface MoveProps {
  readonly move: PgnMove;
  readonly path: Path;
  /** The place on the board. */
  readonly shown: Path;
  readonly class: string;
  readonly number?: string;
  readonly children?: ComponentChildren;
}

function MoveButton({ move, path, shown, number, children, ...props }: MoveProps): JSX.Element {
  const verdict = verdictIn(move.nags);
  return (
    <button
      type="button"
      class={verdict ? `${props.class} nag-${verdict}` : props.class}
      aria-current={isSamePath(path, shown)}
      tabIndex={-1}
      onClick={() => goTo(path)}
      onContextMenu={(event) => {
        event.preventDefault();
        goTo(path);
        showAnnotator();
      }}
    >
      {number && <span class="number">{number}</span>}
      <span class="san">
        {move.san}
        <Nags nags={move.nags} />
      </span>
      {children}
    </button>
  );
}

interface LineProps {
  readonly line: PgnLine;
  /** Its path, less the last number. */
  readonly base: Path;
  readonly firstPly: number;
  readonly shown: Path;
}

/** The variations of one move of a line. */
function Variations({ line, base, firstPly, shown, index }: LineProps & { index: number }): JSX.Element {
  return (
    <>
      {line.moves[index].variations.map((variation, slot) => (
        <Fragment key={slot}>
          <Variation
            line={variation}
            base={[...base, index, slot]}
            firstPly={firstPly + index}
            shown={shown}
          />
          <Comment comments={variation.commentsAfter} />
        </Fragment>
      ))}
    </>
  );
}

const hasAside = (move: PgnMove): boolean => move.variations.length > 0 || textOf(move.comments) !== "";

function Variation(props: LineProps): JSX.Element {
  const { line, base, firstPly, shown } = props;
  return (
    <div class="variation">
      <Nags nags={line.nags} /> <Comment comments={line.comments} />
      {line.moves.map((move, index) => {
        const ply = firstPly + index;
        const isNumbered = isWhitesPly(ply) || index === 0 || hasAside(line.moves[index - 1]);
        return (
          <Fragment key={index}>
            <MoveButton
              class="inline-move"
              move={move}
              path={[...base, index + 1]}
              shown={shown}
              number={isNumbered ? numberText(ply) : undefined}
            />
            <Comment comments={move.comments} />
            <Variations {...props} index={index} />
          </Fragment>
        );
      })}
    </div>
  );
}

/** The comments and `%` lines that stand outside the moves. */
const asComments = (asides: readonly string[] = []): string[] =>
  asides.map((aside) => aside.replace(/^[{;%]|}$/g, ""));

function Remark({ comments, nags }: Pick<PgnLine, "comments" | "nags">): JSX.Element | null {
  if (!textOf(comments) && !nags?.length) return null;
  return (
    <div class="remark">
      <Nags nags={nags} /> <Comment comments={comments} />
    </div>
  );
}

function MainLine({ game, shown, review }: { game: PgnGame; shown: Path; review?: Review }): JSX.Element {
  const firstPly = plyOf(startOf(game).fen);
  const judged = new Map(review?.moves.filter(({ judgement }) => judgement).map((move) => [move.ply, move]));
  const hasRemark = (index: number): boolean => hasAside(game.moves[index]) || judged.has(index + 1);
  return (
    <>
      {game.moves.map((move, index) => {
        const ply = firstPly + index;
        const score = scoreIn(move.comments);
        const reviewed = judged.get(index + 1);
        return (
          <Fragment key={index}>
            {(isWhitesPly(ply) || index === 0 || hasRemark(index - 1)) && (
              <span class="number">{fullmoveOf(ply)}</span>
            )}
            <MoveButton
              class={isWhitesPly(ply) ? "move by-white" : "move by-black"}
              move={move}
              path={[index + 1]}
              shown={shown}
            >
              {score && <small>{scoreText(score)}</small>}
            </MoveButton>
            {hasRemark(index) && (
              <div class="remark">
                {review && reviewed && <Verdict move={reviewed} rating={review[reviewed.color].rating} />}
                <Comment comments={reviewed ? withoutMarks(move.comments) : move.comments} />
                <Variations line={game} base={[]} firstPly={firstPly} shown={shown} index={index} />
              </div>
            )}
          </Fragment>
        );
      })}
    </>
  );
}

export function MoveTree({ emptyText }: { emptyText: string }): JSX.Element {
  const { game, path, source } = useStore(current);
  const list = useRef<HTMLDivElement>(null);
  // Not scrollIntoView, which may move the whole page. A short list keeps its room for the remark below the move.
  useLayoutEffect(() => {
    const box = list.current as HTMLElement;
    const reveal = (): void => {
      const move = box.querySelector<HTMLElement>("[aria-current=true]");
      box.scrollTo({ top: move ? move.offsetTop - Math.max(0, (box.clientHeight - REMARK_PIXELS) / 2) : 0 });
    };
    const resizing = new ResizeObserver(reveal);
    reveal();
    resizing.observe(box);
    return () => resizing.disconnect();
  }, [game, path]);
  return (
    <div class="move-list" ref={list}>
      <Remark comments={[...asComments(game.preface), ...game.comments]} nags={game.nags} />
      {game.moves.length === 0 && <p class="empty">{emptyText}</p>}
      <MainLine game={game} shown={path} review={reviewOf(source)} />
      {game.result !== "*" && <p class="result">{resultText(game.result)}</p>}
      <Remark comments={asComments(game.postscript)} />
    </div>
  );
}
