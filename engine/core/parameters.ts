/**
 * The search's tunable numbers. Margins are centipawns and depths are plies. A greatest depth of 0, or a
 * least depth of 100, switches its rule off. All are whole numbers, and the WebAssembly build compiles them in
 * as constants. The tuning build shows each as a UCI option.
 */
export const PARAMETERS = {
  /** In play, an MTD depth ends when the bounds are this close. */
  mtdTolerance: 12,
  /** How far beyond the first result the second pass tests. Each later step is longer by the growth. */
  mtdFirstStep: 4,
  mtdStepGrowthPercent: 200,
  mtdMostPasses: 48,
  /** The stride of MTD(step). */
  mtdStepSize: 24,

  /** Half the width of NegaScout's first window, with Selective on and off. */
  aspirationWindow: 8,
  plainAspirationWindow: 6,
  aspirationGrowthPercent: 200,
  /** For MTD(f) and NegaScout alike: how much shallower a run of fail-highs may make a pass. */
  failHighMostPliesShort: 2,

  reverseFutilityMaxDepth: 8,
  reverseFutilityPerDepth: 41,
  /** Added per depth, as a share of the bound's size. */
  reverseFutilityDoubtPercent: 15,
  razoringMaxDepth: 3,
  razoringPerDepth: 160,
  nullMoveMinDepth: 3,
  nullMoveBaseReduction: 3,
  nullMoveDepthDivisor: 3,
  nullMoveLeadPerPly: 110,
  nullMoveMostLeadPlies: 3,
  /** From this depth on, a null move that cuts off is checked by a search of the real moves. */
  nullMoveVerifyMinDepth: 14,
  probCutMinDepth: 5,
  probCutMargin: 130,
  probCutReduction: 4,
  iterativeReductionMinDepth: 4,

  lateMoveMaxDepth: 8,
  lateMoveBase: 3,
  /** From this depth on, a quiet check is tried however late it comes. */
  lateCheckMinDepth: 3,
  futilityMaxDepth: 7,
  futilityBase: 65,
  futilityPerDepth: 55,
  futilityNoisy: 60,
  /** History points per centipawn. */
  futilityHistoryDivisor: 250,
  historyPruningMaxDepth: 4,
  historyPruningPerDepth: 2400,
  exchangeMaxDepth: 9,
  exchangeQuietPerDepthSquared: 28,
  exchangeNoisyPerDepth: 115,
  quiescenceFutilityMargin: 110,
  /** Recaptures are always tried. */
  quiescenceMostCaptures: 2,

  singularMinDepth: 6,
  singularDraftSlack: 3,
  singularMarginPerDepthPercent: 80,
  doubleExtensionMargin: 12,
  mostDoubleExtensions: 6,
  sharedLeadReduction: 2,
  checkExtension: 1,

  /** Reductions count in hundredths of a ply: base + ln(depth) × ln(move number) / divisor, then the rest. */
  reductionMinDepth: 2,
  reductionBase: 95,
  reductionDivisor: 210,
  reductionNoisy: 90,
  reductionPvNode: 90,
  reductionNotImproving: 60,
  reductionGivesCheck: 70,
  reductionEvasion: 80,
  reductionNoisyHashMove: 70,
  /** Added once so many nodes at the child's ply have cut off. */
  reductionRefutedSiblings: 70,
  manyRefutedSiblings: 3,
  /** History points per hundredth of a ply. */
  reductionHistoryDivisor: 70,
  /** A reduced move's lead over the best so far: beyond the first it gains a ply, below the second it loses one. */
  deeperResearchMargin: 25,
  shallowerResearchMargin: 4,

  /** History points for a quiet move that checks safely, or that escapes from a cheaper piece. */
  orderingCheck: 8000,
  orderingEscape: 6000,
  historyBonusPerDepth: 260,
  historyBonusBase: 70,
  historyBonusLimit: 1500,
  /** History points per centipawn that a quiet move gains, once the tempo that it hands over is made good. */
  historyPerGain: 6,
  historyGainTempo: 20,
  historyGainLimit: 60,
  /** Correction points per centipawn. */
  correctionDivisor: 128,

  /** The classical evaluator's scores are multiples of 2 to this power. Finer ones would cost MTD a pass per centipawn. */
  classicalGrainBits: 2,

  /** How many more moves a game is assumed to last. */
  clockMovesAhead: 22,
  clockIncrementPercent: 75,
  /** Shares of a move's allowance: no new depth after the first, give up a depth at the second or, in trouble, the third. */
  clockNewDepthPercent: 82,
  clockGiveUpPercent: 250,
  clockTroublePercent: 500,
  /** The root is in trouble when it fails this far below the last depth's score. */
  clockTroubleMargin: 15,
  /** Percent of the allowance: more for a new best move, less for each depth that confirms it. */
  clockNewMovePercent: 135,
  clockPerStableDepthPercent: 7,
  clockMostStableDepths: 7,
  /** A score that has fallen by this much since two depths ago doubles the allowance, were it not capped. */
  clockFallingScore: 100,
  /** The allowance is scaled by this, less the best move's share of the nodes. */
  clockNodeSharePercent: 165,
};

export type Parameters = typeof PARAMETERS;
