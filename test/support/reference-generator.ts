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

export const occupancy = (men) => men.reduce((set, man) => set | bit(man.square), 0n);
const kingOf = (men, white) => men.find((man) => man.type === "k" && man.white === white);

function isInCheck(men, white) {
  const occupied = occupancy(men);
  return men.some((man) => man.white !== white && has(attacksOf(man, occupied), kingOf(men, white).square));
}

/** Reads a Shredder-FEN. */
export function referenceState(fen) {
  const [board, side, rights, enPassant] = fen.split(" ");
  const letters = board
    .split("/")
    .reverse()
    .join("")
    .replace(/\d/g, (count) => ".".repeat(Number(count)));
  const men = [...letters]
    .map((letter, square) => ({ type: letter.toLowerCase(), white: letter < "a", square }))
    .filter((man) => man.type !== ".");
  const rooks = [...rights.replace("-", "")].map(
    (letter) => "abcdefgh".indexOf(letter.toLowerCase()) + (letter < "a" ? 0 : 56),
  );
  return {
    men,
    white: side === "w",
    rooks,
    enPassant: SQUARES.find((square) => nameOf(square) === enPassant),
  };
}

/** Maps each legal move, with castling as king takes rook, to the state that follows it. */
export function referenceMoves(state) {
  const moves = new Map();
  const ours = state.men.filter((man) => man.white === state.white);
  const add = (man, to, removed, placed, { suffix = "", enPassant = undefined } = {}) => {
    const men = [...state.men.filter((other) => other !== man && other.square !== removed), ...placed];
    const rooks = state.rooks.filter(
      (rook) => rook !== man.square && rook !== to && !(man.type === "k" && rook < 8 === state.white),
    );
    if (!isInCheck(men, state.white))
      moves.set(nameOf(man.square) + nameOf(to) + suffix, { men, white: !state.white, rooks, enPassant });
  };
  for (const man of ours) {
    if (man.type === "p") addPawnMoves(state, man, add);
    else
      for (const to of squaresIn(attacksOf(man, occupancy(state.men)) & ~occupancy(ours)))
        add(man, to, to, [{ ...man, square: to }]);
  }
  for (const rook of state.rooks.filter((square) => square < 8 === state.white))
    addCastling(state, rook, add);
  return moves;
}

const squaresIn = (set) => SQUARES.filter((square) => has(set, square));

function addPawnMoves(state, pawn, add) {
  const occupied = occupancy(state.men);
  const up = state.white ? 8 : -8;
  const ahead = pawn.square + up;
  const attacks = attacksOf(pawn, occupied);
  const enemies = occupancy(state.men.filter((man) => man.white !== state.white));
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

function addCastling({ men, white }, rook, add) {
  const king = kingOf(men, white);
  const [kingTo, rookTo] = (rook > king.square ? [6, 5] : [2, 3]).map((file) => file + (white ? 0 : 56));
  const span = (a, b) => SQUARES.filter((square) => square >= Math.min(a, b) && square <= Math.max(a, b));
  const others = men.filter((man) => man !== king && man.square !== rook);
  if ([...span(king.square, kingTo), ...span(rook, rookTo)].some((square) => has(occupancy(others), square)))
    return;
  const withKingOn = (square) => [...men.filter((man) => man !== king), { ...king, square }];
  if (span(king.square, kingTo).some((square) => isInCheck(withKingOn(square), white))) return;
  add(king, rook, rook, [
    { ...king, square: kingTo },
    { type: "r", white, square: rookTo },
  ]);
}
