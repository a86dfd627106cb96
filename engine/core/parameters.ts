/**
 * The search's tunable numbers. Margins are centipawns and depths are plies. A greatest depth of 0, or a
 * least depth of 100, switches its rule off. All are whole numbers, and the WebAssembly build compiles them in
 * as constants. The tuning build shows each as a UCI option.
 */
export const PARAMETERS = {
  /** In play, an MTD depth ends when the bounds are this close. */
  mtdTolerance: 6,
  /** How far beyond the first result the second pass tests. Each later step is longer by the growth. */
  mtdFirstStep: 3,
  mtdStepGrowthPercent: 150,
  mtdMostPasses: 48,
  /** The stride of MTD(step). */
  mtdStepSize: 24,

  /** Half the width of NegaScout's first window, with Selective on and off. */
  aspirationWindow: 3,
  plainAspirationWindow: 6,
  aspirationGrowthPercent: 190,
  /** For MTD(f) and NegaScout alike: how much shallower a run of fail-highs may make a pass. */
  failHighMostPliesShort: 2,

  reverseFutilityMaxDepth: 8,
  reverseFutilityPerDepth: 42,
  /** Taken off the margin: the first always, the second if the evaluation has risen. */
  reverseFutilityDiscount: 21,
  reverseFutilityImproving: 51,
  /** Added if a pawn or a knight attacks a dearer piece. */
  reverseFutilityThreatened: 38,
  /** Added per depth, as a share of the bound's size. */
  reverseFutilityDoubtPercent: 25,
  razoringMaxDepth: 3,
  razoringPerDepth: 128,
  nullMoveMinDepth: 3,
  /** How far below beta the estimate may be. */
  nullMoveSlack: 12,
  nullMoveBaseReduction: 3,
  nullMoveDepthPercent: 29,
  nullMoveLeadPerPly: 65,
  nullMoveMostLeadPlies: 3,
  /** From this depth on, a null move that cuts off is checked by a search of the real moves. */
  nullMoveVerifyMinDepth: 14,
  probCutMinDepth: 5,
  probCutMargin: 160,
  probCutReduction: 4,
  iterativeReductionMinDepth: 4,
  /** A move that was reduced by this much gets a ply back if it raised the evaluation. */
  hindsightMinReduction: 3,
  /** A reduced move that lowered the evaluation by more than this loses another ply. */
  hindsightMargin: 60,

  lateMoveMaxDepth: 8,
  /** So many moves are tried: these shares of base + depth², if the evaluation has risen and if not. */
  lateMoveBase: 4,
  lateMoveImprovingPercent: 113,
  lateMoveWorseningPercent: 35,
  /** From this depth on, a quiet check is tried however late it comes. */
  lateCheckMinDepth: 3,
  futilityMaxDepth: 7,
  futilityBase: 30,
  futilityPerDepth: 40,
  futilityNoisy: 52,
  /** History points per centipawn. */
  futilityHistoryDivisor: 165,
  historyPruningMaxDepth: 4,
  historyPruningPerDepth: 3400,
  exchangeMaxDepth: 9,
  exchangeQuietPerDepthSquared: 23,
  exchangeNoisyPerDepth: 93,
  /** History points per centipawn that a move may lose besides. */
  exchangeQuietHistoryDivisor: 256,
  exchangeNoisyHistoryDivisor: 32,
  quiescenceFutilityMargin: 114,
  /** Recaptures are always tried. */
  quiescenceMostCaptures: 2,

  singularMinDepth: 6,
  singularDraftSlack: 3,
  singularMarginPerDepthPercent: 50,
  /** How much further the rivals must fall short for a second ply, on the PV and off it, and for a quiet move's third. */
  doubleExtensionPvMargin: 55,
  doubleExtensionMargin: 7,
  tripleExtensionMargin: 58,
  mostDoubleExtensions: 6,
  sharedLeadReduction: 1,
  checkExtension: 1,

  /** Reductions count in hundredths of a ply: base + ln(depth) × ln(move number) / divisor, then the rest. */
  reductionMinDepth: 2,
  reductionBase: 116,
  reductionDivisor: 220,
  /** Added for each ply below the neutral depth, and taken off for each above it, up to the limit. */
  reductionPerDepth: 9,
  reductionNeutralDepth: 5,
  reductionDepthLimit: 16,
  reductionNoisy: 96,
  reductionPvNode: 145,
  reductionNotImproving: 74,
  reductionGivesCheck: 90,
  reductionEvasion: 40,
  reductionEscape: 70,
  reductionNoisyHashMove: 62,
  /** Added once so many nodes at the child's ply have cut off. */
  reductionRefutedSiblings: 78,
  manyRefutedSiblings: 3,
  /** History points per hundredth of a ply. */
  reductionHistoryDivisor: 67,
  /** A reduced move's lead over the best so far: beyond the first it gains a ply, below the second it loses one. */
  deeperResearchMargin: 23,
  shallowerResearchMargin: 4,

  /** History points for a quiet move that checks safely, or that escapes from a cheaper piece. */
  orderingCheck: 6500,
  orderingEscape: 10500,
  /** History points per centipawn, in ranking a capture and in calling it sound. */
  orderingCaptureDivisor: 32,
  orderingSoundCaptureDivisor: 64,
  historyBonusPerDepth: 310,
  historyBonusBase: 15,
  historyBonusLimit: 1800,
  /** Shares of the bonus: for a capture, against a move that failed, and for a move that left no good reply. */
  historyCapturePercent: 200,
  historyPenaltyPercent: 83,
  historyFailLowPercent: 50,
  /** What the butterfly history keeps from one search to the next. */
  historyKeptPercent: 75,
  /** History points per centipawn that a quiet move gains, once the tempo that it hands over is made good. */
  historyPerGain: 7,
  historyGainTempo: 9,
  historyGainLimit: 51,
  /** Correction points per centipawn, and the weights of two tables beside the others. */
  correctionDivisor: 121,
  correctionPawnPercent: 62,
  correctionLastMovePercent: 75,
  /** As the fifty-move count rises, the evaluation fades at a rate that would reach zero after so many plies. */
  correctionFadePlies: 175,

  /** The classical evaluator's scores are multiples of 2 to this power. Finer ones would cost MTD a pass per centipawn. */
  classicalGrainBits: 2,

  /** How many more moves a game is assumed to last. At first there are the extra ones, which halve every so many moves. */
  clockMovesAhead: 17,
  clockExtraMovesAhead: 14,
  clockExtraHalfLife: 14,
  clockIncrementPercent: 75,
  /** Shares of a move's allowance: no new depth after the first, give up a depth at the second or, in trouble, the third. */
  clockNewDepthPercent: 118,
  clockGiveUpPercent: 300,
  clockTroublePercent: 500,
  /** The root is in trouble when it fails this far below the last depth's score. */
  clockTroubleMargin: 15,
  /** Percent of the allowance: more for a new best move, less for each depth that confirms it. */
  clockNewMovePercent: 135,
  clockPerStableDepthPercent: 8,
  clockMostStableDepths: 7,
  /** A score that has fallen by this much since two depths ago doubles the allowance, were it not capped. */
  clockFallingScore: 127,
  /** The allowance is scaled by this, less the best move's share of the nodes. */
  clockNodeSharePercent: 145,
};

export type Parameters = typeof PARAMETERS;
