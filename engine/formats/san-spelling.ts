/** What a word of SAN may mean, before any position is looked at. */
import type { PieceType, Square } from "../core/board/types.ts";
import { FILE_LETTERS, PIECE_LETTERS, parseSquare } from "./names.ts";

export const typeNamed = (letter: string): PieceType => PIECE_LETTERS.indexOf(letter.toUpperCase());
export const NO_PROMOTION = 0;

export interface San {
  /** Undefined if no letter names the piece. */
  readonly type: PieceType | undefined;
  readonly file: number | undefined;
  readonly rank: number | undefined;
  readonly to: Square;
  readonly promotion: PieceType;
  readonly saysCapture: boolean;
}

export interface Spelling {
  readonly castling?: "kingside" | "queenside";
  /** Several for a pawn's capture without ranks, as in `exd`. */
  readonly readings: readonly San[];
  /** What `bc4` or `bxc4` means if its `b` is no file. */
  readonly asBishop?: San;
  readonly saysCheck?: boolean;
}

const MARKS = /(?: ?e\.? ?p\.?)?(?:ch|[+#†‡!?‼⁇⁈⁉]){0,9}$/i;
const SAN = /^([PNBRQKpnrqk])?([a-h])?([1-8])?(-|[xX:×])?([a-h][1-8])(:)?(?:[=/(]?([NBRQnbrq])\)?)?$/;
const PAWN_FILES = /^([a-h])[x:×]?([a-h]):?(=?[NBRQ])?$/;
const CASTLING = /^[O0]-?[O0](-?[O0])?$/i;
/** Figurines, and the Cyrillic letters that look like Latin ones. */
const LOOK_ALIKES = { signs: "♔♕♖♗♘♙♚♛♜♝♞♟асехОо", letters: "KQRBNPKQRBNPacexOo" };

/** Whether the word shows that its writer does not tell `B` from `b`. */
export const ignoresCase = (word: string): boolean => /^(?:[nrqk]|[A-Z]+\d?[A-H]\d)/.test(word);

function plainForm(word: string): string {
  const plain = word
    .replace(MARKS, "")
    .replace(/ |\ufe0e|\ufe0f/g, "")
    .replace(/[‐-―−]/g, "-")
    .replace(/[♔-♟асехОо]/g, (sign) => LOOK_ALIKES.letters[LOOK_ALIKES.signs.indexOf(sign)]);
  // Only where all is in capitals: `Cxd4` is a French knight, and no pawn.
  return /[a-z]/.test(plain) ? plain : plain.toLowerCase();
}

function sanOf(plain: string): San | undefined {
  const parts = SAN.exec(plain);
  if (!parts) return undefined;
  const [, piece, file, rank, joint = "-", to, colon, promotion] = parts;
  return {
    type: piece ? typeNamed(piece) : undefined,
    file: file ? FILE_LETTERS.indexOf(file) : undefined,
    rank: rank ? Number(rank) - 1 : undefined,
    to: parseSquare(to),
    promotion: promotion ? typeNamed(promotion) : NO_PROMOTION,
    saysCapture: joint !== "-" || colon !== undefined,
  };
}

function spell(word: string): Spelling | undefined {
  const plain = plainForm(word);
  const castling = CASTLING.exec(plain);
  if (castling) return { castling: castling[1] ? "queenside" : "kingside", readings: [] };
  const [, from, to, promotion = ""] = PAWN_FILES.exec(plain) ?? [];
  const forms = from ? Array.from("12345678", (rank) => `${from}x${to}${rank}${promotion}`) : [plain];
  const readings = forms.flatMap((form) => sanOf(form) ?? []);
  // `b1d2` stays a pair of squares.
  const asBishop = /^b\D/.test(plain) ? sanOf(`B${plain.slice(1)}`) : undefined;
  if (readings.length === 0 && !asBishop) return undefined;
  return { readings, asBishop, saysCheck: /[+#†‡]/.test(word) };
}

/** Millions of games use a few thousand short words, so each is taken apart once. */
const knownWords = new Map<string, Spelling>();
const MOST_KNOWN_WORDS = 20_000;
const LONGEST_KNOWN_WORD = 8;
const LONGEST_WORD = 32;

/** Undefined if the word is no move. */
export function spellingOf(word: string): Spelling | undefined {
  let spelling = knownWords.get(word);
  if (spelling || word.length > LONGEST_WORD) return spelling;
  spelling = spell(word);
  if (spelling && knownWords.size < MOST_KNOWN_WORDS && word.length <= LONGEST_KNOWN_WORD)
    knownWords.set(word, spelling);
  return spelling;
}
