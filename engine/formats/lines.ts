import { decodeChunks, type TextInput } from "./decode.ts";
import { LONGEST_EPD_LINE } from "./limits.ts";
import { LineError } from "./line-error.ts";

export interface Line {
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
}

const EMPTY_OR_COMMENT = /^(#|%|;|\/\/|$)/;
/** ANSI colour codes, as in a terminal's saved output. */
const COLOUR_CODE = /\p{Cc}\[[\d;]*[mK]/gu;

/**
 * The lines of a file of positions, trimmed, without the empty ones and the comments.
 * @throws LineError on coming to one that is longer than LONGEST_EPD_LINE.
 */
export function* readLines(input: TextInput): Generator<Line> {
  let line = 1;
  let unfinished = "";
  function* finish(): Generator<Line> {
    const text = unfinished.replace(COLOUR_CODE, "").trim();
    if (!EMPTY_OR_COMMENT.test(text)) yield { line, text };
    unfinished = "";
    line++;
  }
  for (const chunk of decodeChunks(input)) {
    for (const [index, part] of chunk.split("\n").entries()) {
      if (index > 0) yield* finish();
      unfinished += part;
      if (unfinished.length > LONGEST_EPD_LINE)
        throw new LineError(line, `the line is longer than ${LONGEST_EPD_LINE} characters`);
    }
  }
  yield* finish();
}
