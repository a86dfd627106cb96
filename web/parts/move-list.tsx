import { type ComponentChildren, Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { JUDGEMENTS, type Judgement } from "../../src/review/judgement.ts";
import type { Cursor } from "../game/cursor.ts";
import { fenAt, turnAfter } from "../game/line.ts";
import { Variation } from "./variation.tsx";

export interface MoveNote {
  readonly judgement?: Judgement;
  readonly score?: string;
  /** Shown on a row of its own, under the move. It stands in for a detour from there. */
  readonly remark?: ComponentChildren;
}

interface MoveListProps {
  readonly cursor: Cursor;
  readonly notes?: readonly (MoveNote | undefined)[];
  /** Those of the PGN. */
  readonly comments?: readonly string[];
  readonly emptyText?: string;
  readonly onChange: (cursor: Cursor) => void;
}

function DetourRow({ cursor, onChange }: Pick<MoveListProps, "cursor" | "onChange">): JSX.Element | null {
  if (!cursor.detour) return null;
  const { line, branch } = cursor.detour;
  return (
    <div class="remark detour">
      <Variation
        fen={fenAt(line, branch)}
        san={line.moves.slice(branch).map(({ san }) => san)}
        played={cursor.ply - branch}
        onPick={(count) => onChange({ ...cursor, ply: branch + count })}
      />
    </div>
  );
}

export function MoveList({
  cursor,
  notes = [],
  comments = [],
  emptyText,
  onChange,
}: MoveListProps): JSX.Element {
  const { main, detour, ply } = cursor;
  const list = useRef<HTMLDivElement>(null);
  // Not scrollIntoView, which would move the whole page on a phone.
  useLayoutEffect(() => {
    const current = list.current?.querySelector<HTMLElement>("[aria-current=true]");
    list.current?.scrollTo({ top: current ? current.offsetTop - list.current.clientHeight / 3 : 0 });
  }, [ply, detour, main, notes.length]);

  const hasRowAfter = (index: number): boolean =>
    Boolean(notes[index]?.remark || comments[index]) || detour?.branch === index;
  return (
    <div class="move-list" ref={list}>
      {main.moves.length === 0 && !detour && <p class="empty">{emptyText}</p>}
      {main.moves.map(({ san }, index) => {
        const { number, isWhite } = turnAfter(main.startFen, index);
        const { judgement, score, remark } = notes[index] ?? {};
        return (
          <Fragment key={index}>
            {(isWhite || index === 0 || hasRowAfter(index - 1)) && <span class="number">{number}</span>}
            <button
              type="button"
              class={`move ${isWhite ? "by-white" : "by-black"} ${judgement ?? ""}`}
              aria-current={!detour && ply === index + 1}
              onClick={() => onChange({ main, ply: index + 1 })}
            >
              <span class="san">{san + (judgement ? JUDGEMENTS[judgement].glyph : "")}</span>
              {score && <small>{score}</small>}
            </button>
            {comments[index] && <div class="remark comment">{comments[index]}</div>}
            {remark && <div class={`remark ${judgement ?? ""}`}>{remark}</div>}
            {!remark && detour?.branch === index && <DetourRow cursor={cursor} onChange={onChange} />}
          </Fragment>
        );
      })}
      {detour?.branch === main.moves.length && <DetourRow cursor={cursor} onChange={onChange} />}
    </div>
  );
}
