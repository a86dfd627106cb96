/** A slow and obvious move generator on BigInt bitboards. It shares no code with the engine. */

const bit = (square) => 1n << BigInt(square);
export const has = (set, square) => (set & bit(square)) !== 0n;
const SQUARES = Array.from({ length: 64 }, (_, square) => square);
const nameOf = (square) => "abcdefgh"[square % 8] + (1 + (square >> 3));

const STRAIGHT = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
const DIAGONAL = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
];
const JUMPS = DIAGONAL.flatMap(([x, y]) => [
  [x, 2 * y],
  [2 * x, y],
]);
const STEPS = {
  n: JUMPS,
  b: DIAGONAL,
  r: STRAIGHT,
  q: [...STRAIGHT, ...DIAGONAL],
  k: [...STRAIGHT, ...DIAGONAL],
};

export function attacksOf({ type, white, square }, occupied) {
  let set = 0n;
  for (const [dx, dy] of type === "p" ? DIAGONAL.filter(([, y]) => y > 0 === white) : STEPS[type]) {
    for (
      let x = (square % 8) + dx, y = (square >> 3) + dy;
      x >= 0 && x < 8 && y >= 0 && y < 8;
      x += dx, y += dy
    ) {
      set |= bit(8 * y + x);
      if (!"brq".includes(type) || has(occupied, 8 * y + x)) break;
    }
  }
  return set;
}

export const occupancy = (pieces) => pieces.reduce((set, piece) => set | bit(piece.square), 0n);
const kingOf = (pieces, white) => pieces.find((piece) => piece.type === "k" && piece.white === white);

function isInCheck(pieces, white) {
  const occupied = occupancy(pieces);
  return pieces.some(
    (piece) => piece.white !== white && has(attacksOf(piece, occupied), kingOf(pieces, white).square),
  );
}

/** Reads a Shredder-FEN. */
export function referenceState(fen) {
  const [board, side, rights, enPassant] = fen.split(" ");
  const letters = board
    .split("/")
    .reverse()
    .join("")
    .replace(/\d/g, (count) => ".".repeat(Number(count)));
  const pieces = [...letters]
    .map((letter, square) => ({ type: letter.toLowerCase(), white: letter < "a", square }))
    .filter((piece) => piece.type !== ".");
  const rooks = [...rights.replace("-", "")].map(
    (letter) => "abcdefgh".indexOf(letter.toLowerCase()) + (letter < "a" ? 0 : 56),
  );
  return {
    pieces,
    white: side === "w",
    rooks,
    enPassant: SQUARES.find((square) => nameOf(square) === enPassant),
  };
}

/** Maps each legal move, with castling as king takes rook, to the state that follows it. */
export function referenceMoves(state) {
  const moves = new Map();
  const ours = state.pieces.filter((piece) => piece.white === state.white);
  const add = (piece, to, removed, placed, { suffix = "", enPassant = undefined } = {}) => {
    const pieces = [
      ...state.pieces.filter((other) => other !== piece && other.square !== removed),
      ...placed,
    ];
    const rooks = state.rooks.filter(
      (rook) => rook !== piece.square && rook !== to && !(piece.type === "k" && rook < 8 === state.white),
    );
    if (!isInCheck(pieces, state.white))
      moves.set(nameOf(piece.square) + nameOf(to) + suffix, {
        pieces,
        white: !state.white,
        rooks,
        enPassant,
      });
  };
  for (const piece of ours) {
    if (piece.type === "p") addPawnMoves(state, piece, add);
    else
      for (const to of squaresIn(attacksOf(piece, occupancy(state.pieces)) & ~occupancy(ours)))
        add(piece, to, to, [{ ...piece, square: to }]);
  }
  for (const rook of state.rooks.filter((square) => square < 8 === state.white))
    addCastling(state, rook, add);
  return moves;
}

const squaresIn = (set) => SQUARES.filter((square) => has(set, square));

function addPawnMoves(state, pawn, add) {
  const occupied = occupancy(state.pieces);
  const up = state.white ? 8 : -8;
  const ahead = pawn.square + up;
  const attacks = attacksOf(pawn, occupied);
  const enemies = occupancy(state.pieces.filter((piece) => piece.white !== state.white));
  for (const to of squaresIn((attacks & enemies) | (bit(ahead) & ~occupied))) {
    if (to >= 8 && to < 56) add(pawn, to, to, [{ ...pawn, square: to }]);
    else for (const type of "nbrq") add(pawn, to, to, [{ ...pawn, type, square: to }], { suffix: type });
  }
  if (pawn.square >> 3 === (state.white ? 1 : 6) && !has(occupied, ahead) && !has(occupied, ahead + up)) {
    add(pawn, ahead + up, -1, [{ ...pawn, square: ahead + up }], { enPassant: ahead });
  }
  const { enPassant } = state;
  if (enPassant !== undefined && has(attacks, enPassant))
    add(pawn, enPassant, enPassant - up, [{ ...pawn, square: enPassant }]);
}

function addCastling({ pieces, white }, rook, add) {
  const king = kingOf(pieces, white);
  const [kingTo, rookTo] = (rook > king.square ? [6, 5] : [2, 3]).map((file) => file + (white ? 0 : 56));
  const span = (a, b) => SQUARES.filter((square) => square >= Math.min(a, b) && square <= Math.max(a, b));
  const others = pieces.filter((piece) => piece !== king && piece.square !== rook);
  if ([...span(king.square, kingTo), ...span(rook, rookTo)].some((square) => has(occupancy(others), square)))
    return;
  const withKingOn = (square) => [...pieces.filter((piece) => piece !== king), { ...king, square }];
  if (span(king.square, kingTo).some((square) => isInCheck(withKingOn(square), white))) return;
  add(king, rook, rook, [
    { ...king, square: kingTo },
    { type: "r", white, square: rookTo },
  ]);
}
