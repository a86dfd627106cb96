/** The search's tunable numbers. Margins are in centipawns, depths in plies. */
export const PARAMETERS = {
  /** In play, an MTD depth ends when the bounds are this close. */
  mtdGrain: 4,
  /** The second pass that fails the same way steps this far; each later one steps further by the growth. */
  mtdFirstStep: 6,
  mtdStepGrowthPercent: 200,
  mtdMostPasses: 48,
  /** The stride of MTD(step). */
  mtdStepSize: 24,

  /** Half the width of NegaScout's first window, with Selective on and off. */
  aspirationWindow: 16,
  plainAspirationWindow: 16,
  aspirationGrowthPercent: 200,

  nullMoveMinDepth: 2,
  nullMoveBaseReduction: 3,
  nullMoveDepthDivisor: 4,

  futilityMaxDepth: 6,
  futilityBase: 70,
  futilityPerDepth: 90,
  quiescenceFutilityMargin: 150,

  /** A late move loses base + ln(depth) × ln(move number) / divisor plies; both in hundredths. */
  reductionBase: 75,
  reductionDivisor: 240,
  reductionMinDepth: 3,

  historyBonusPerDepthSquared: 24,
  historyBonusLimit: 1600,

  /** How many more moves a game is assumed to last. */
  clockMovesAhead: 24,
  clockIncrementPercent: 75,
  /** Shares of a move's allowance: no new depth after the first, give up a depth at the second or, in trouble, the third. */
  clockNewDepthPercent: 70,
  clockGiveUpPercent: 200,
  clockTroublePercent: 500,
  /** The root is in trouble when it fails this far below the last depth's score. */
  clockTroubleMargin: 15,
};
