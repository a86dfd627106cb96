/** Replays a reason's line, and checks what it claims on the board, with nothing but the public rules. */
import assert from "node:assert/strict";
import { Game } from "../../src/rules/index.ts";

const VALUES = { pawn: 1, knight: 3, bishop: 3, rook: 5, queen: 9, king: 100 };
const SQUARES = [..."abcdefgh"].flatMap((file) => [..."12345678"].map((rank) => file + rank));
const COUNTS = { a: 1, the: 1, two: 2, three: 3, four: 4, five: 5 };

const other = (color) => (color === "white" ? "black" : "white");
const worth = (types) => types.reduce((sum, type) => sum + VALUES[type], 0);
const typesOf = (game, color) =>
  SQUARES.map((square) => game.pieceAt(square))
    .filter((piece) => piece?.color === color)
    .map(({ type }) => type);
const balance = (game, color) => worth(typesOf(game, color)) - worth(typesOf(game, other(color)));
const coordinates = (square) => [square.charCodeAt(0), Number(square[1])];
const boardOf = (fen) => fen.split(" ", 3).join(" ");

/** The squares strictly between two on one line, or undefined. */
function between(from, to) {
  const [[x, y], [toX, toY]] = [coordinates(from), coordinates(to)];
  const steps = Math.max(Math.abs(toX - x), Math.abs(toY - y));
  const [dx, dy] = [(toX - x) / steps, (toY - y) / steps];
  if (!Number.isInteger(dx) || !Number.isInteger(dy)) return undefined;
  return Array.from(
    { length: steps - 1 },
    (_, n) => String.fromCharCode(x + dx * (n + 1)) + (y + dy * (n + 1)),
  );
}

function attacks(game, from, to, through) {
  const { type, color } = game.pieceAt(from);
  const [[x, y], [toX, toY]] = [coordinates(from), coordinates(to)];
  const [files, ranks] = [Math.abs(toX - x), Math.abs(toY - y)];
  if (type === "pawn") return files === 1 && toY - y === (color === "white" ? 1 : -1);
  if (type === "knight") return files * ranks === 2;
  if (type === "king") return Math.max(files, ranks) === 1;
  if (type === (files === ranks ? "rook" : "bishop")) return false;
  return between(from, to)?.every((square) => square === through || !game.pieceAt(square)) ?? false;
}

const piecesIn = (text) =>
  [...text.matchAll(/\b(a|the|two|three|four|five) (pawn|knight|bishop|rook|queen)/g)].flatMap(
    ([, count, type]) => Array(COUNTS[count]).fill(type),
  );

function canMate(game, moves) {
  return game.legalMoves().some(({ uci }) => {
    game.play(uci);
    const mates = isLost(game, moves - 1);
    game.undo();
    return mates;
  });
}

function isLost(game, moves) {
  if (moves === 0) return game.inCheck && game.legalMoves().length === 0;
  const replies = game.legalMoves();
  if (replies.length === 0) return game.inCheck;
  return replies.every(({ uci }) => {
    game.play(uci);
    const loses = canMate(game, moves);
    game.undo();
    return loses;
  });
}

function checkTactic({ name, index, targets }, text, fen, line, winner) {
  const game = new Game({ fen, moves: line.slice(0, index + 1) });
  const { from, to, color, san } = game.history.at(-1);
  const own = SQUARES.filter((square) => game.pieceAt(square)?.color === winner);
  const [front, back] = targets;
  assert.equal(color, winner);
  assert.ok(text.includes(san));
  for (const target of targets) assert.equal(game.pieceAt(target).color, other(winner));
  const isInLine = (attacker) =>
    between(attacker, back)?.includes(front) && attacks(game, attacker, back, front);
  const valueAt = (square) => VALUES[game.pieceAt(square).type];
  if (name === "fork") assert.ok(targets.length > 1 && targets.every((target) => attacks(game, to, target)));
  else if (name === "skewer") assert.ok(isInLine(to) && valueAt(front) >= valueAt(back));
  else if (name === "pin")
    assert.ok(attacks(game, to, front) && own.some(isInLine) && valueAt(front) < valueAt(back));
  else if (name === "discovered attack")
    assert.ok(own.some((square) => between(square, front)?.includes(from) && attacks(game, square, front)));
  else if (name === "mate threat") {
    const [placement, side, castling] = game.fen.split(" ");
    assert.ok(canMate(new Game({ fen: `${placement} ${side === "w" ? "b" : "w"} ${castling} -` }), 1));
  } else {
    assert.ok(name === "trap" && attacks(game, to, front));
    for (const flight of game.legalMoves(front)) {
      game.play(flight);
      assert.ok(game.legalMoves().some((reply) => reply.to === flight.to));
      game.undo();
    }
  }
  if (name === "mate threat") return;
  for (const target of targets)
    assert.match(text, new RegExp(`${game.pieceAt(target).type}|discovered check`));
}

function checkMaterial({ kind, text, line, material, tactic }, { fen, color }, before) {
  const [start, end] = [new Game({ fen }), new Game({ fen, moves: line })];
  const isMiss = kind === "misses material";
  const winner = isMiss ? color : other(color);
  if (!material) {
    const promotion = end.history.find((move) => move.color === winner && move.promotion);
    assert.ok(text.includes(`${promotion.from[0]}-pawn`) && balance(end, winner) > balance(start, winner));
    return;
  }
  const [prize, price] = isMiss ? [material.won, material.lost] : [material.lost, material.won];
  const [first, second] = end.history;
  const last = before.history.at(-1);
  const recaptures = last?.captured && first.to === last.to;
  const gain = balance(end, winner) - balance(start, winner);
  const claimed = worth(prize) - worth(price);
  assert.ok(claimed > 0);
  assert.ok(gain === claimed || (!isMiss && recaptures && gain + VALUES[last.captured] === claimed));
  // A pawn may have been taken as the piece that it became.
  const isTaken = (type) => (move) =>
    move.color === winner ? move.captured === type : type === "pawn" && move.promotion;
  for (const type of prize) assert.ok(end.history.some(isTaken(type)));
  if (kind === "hangs material") {
    const [, type, square] = /the (\w+) on (\w\d)/.exec(text);
    assert.equal(second.captured, type);
    assert.ok(second.to === square || (type === "pawn" && second.to[0] === square[0]));
    assert.equal(VALUES[type], VALUES[prize[0]]);
  } else if (text.includes("recapture")) {
    assert.ok(recaptures);
  } else {
    const [trade] = /(?:[Ll]oses|win of) (?:(?!after|by ).)*/.exec(text);
    assert.deepEqual(piecesIn(trade), [...prize, ...price]);
  }
  if (tactic) checkTactic(tactic, text, fen, line, winner);
}

function checkDraw({ text, line }, game) {
  for (const san of line) game.play(san);
  if (!/perpetual|repetition/.test(text)) {
    assert.ok(text.replace("-move rule", " moves").includes(game.outcome.reason));
    return;
  }
  const boards = [game.startFen, ...game.history.map(({ fen }) => fen)].map(boardOf);
  assert.ok(boards.slice(0, -1).includes(boards.at(-1)));
  const checks = line.slice(-4).map((san) => san.endsWith("+"));
  if (text.includes("perpetual")) assert.ok((checks[0] && checks[2]) || (checks[1] && checks[3]));
}

function checkTrade({ text, line }, { fen, betterLine }) {
  const [move, reply] = new Game({ fen, moves: line }).history;
  assert.ok(move.captured && text.includes(`on ${move.to}`) && text.includes(move.piece));
  if (text.startsWith("Trades"))
    assert.ok(reply.to === move.to && VALUES[move.piece] === VALUES[move.captured]);
  else {
    const better = new Game({ fen }).play(betterLine[0]);
    assert.ok(better.to === move.to && better.from !== move.from && text.includes(better.piece));
  }
}

/** `before` is the game up to the move. Throws if the claim is false. */
export function checkClaim(move, before) {
  const { fen, san, color, reason, betterLine, refutation } = move;
  const { kind, text, line, mate } = reason;
  assert.equal(before.fen, fen);
  const source = kind.startsWith("misses") ? betterLine : [san, ...refutation];
  assert.deepEqual(line, source.slice(0, line.length));
  const end = new Game({ fen, moves: line });
  if (kind.endsWith("mate")) {
    const isMiss = kind === "misses mate";
    assert.equal(end.outcome.winner, isMiss ? color : other(color));
    assert.ok(text.includes(`mate in ${mate}`) && line.length <= 2 * mate);
    // Against every defence, where that is quick to try.
    if (mate <= 2) assert.ok(isLost(new Game({ fen, moves: line.slice(0, isMiss ? 1 : 2) }), mate - 1));
  } else if (kind.endsWith("draw")) {
    checkDraw(reason, new Game({ fen: before.startFen, moves: before.history.map(({ uci }) => uci) }));
  } else if (kind === "bad trade") {
    checkTrade(reason, move);
  } else if (kind === "spoils ending" || kind === "unexplained") {
    const [, from, to] = /from (\S+) to (\S+)\.$/.exec(text);
    if (!`${from}${to}`.includes("#")) assert.ok(color === "white" ? +to < +from : +to > +from);
    if (kind === "spoils ending") assert.ok(fen.split(" ")[0].replace(/[^nbrq]/gi, "").length <= 6);
  } else checkMaterial(reason, move, before);
}
