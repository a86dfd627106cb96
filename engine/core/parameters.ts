/**
 * The search's tunable numbers. Margins are in the search's own centipawns and depths are plies. A greatest depth of 0, or a
 * least depth of 100, switches its rule off. All are whole numbers, and the WebAssembly build compiles them in
 * as constants. The tuning build shows each as a UCI option.
 */
export const PARAMETERS = {
  /** In play, an MTD depth ends when the bounds are this close, plus a share of the score's size. */
  mtdTolerance: 7,
  mtdScorePermille: 49,
  /** The last depth's score is only a lower bound, so the first pass tests a little above it. */
  mtdGuessRaise: 2,
  /** How far beyond the first result the second pass tests. Each later step is longer by the growth. */
  mtdFirstStep: 4,
  mtdStepGrowthPercent: 163,
  mtdMostPasses: 48,
  /** The stride of MTD(step). */
  mtdStepSize: 24,

  /** Half the width of NegaScout's first window, with Selective on and off. In play a share of the score's size is added. */
  aspirationWindow: 4,
  plainAspirationWindow: 6,
  aspirationScorePermille: 36,
  /** How the window grows when it fails. */
  aspirationGrowthPercent: 164,
  plainAspirationGrowthPercent: 190,
  /** For MTD(f) and NegaScout alike: how much shallower a run of fail-highs may make a pass. */
  failHighMostPliesShort: 2,

  /** The network looks at its patterns only if its first score is this near the window. */
  lazyMargin: 53,
  lazyPerDepth: 24,

  reverseFutilityMaxDepth: 12,
  reverseFutilityPerDepth: 35,
  /** Taken off the margin: the first always, the second if the evaluation has risen. */
  reverseFutilityDiscount: 5,
  reverseFutilityImproving: 34,
  /** Added if a pawn or a knight attacks a dearer piece. */
  reverseFutilityThreatened: 45,
  /** Added per depth, as a share of the bound's size. */
  reverseFutilityDoubtPercent: 13,
  /** Added per depth if the hash move is quiet. */
  reverseFutilityQuietHashMove: 13,
  /** The share of the lead over beta that the node returns. */
  reverseFutilityBelievedPercent: 63,
  razoringMaxDepth: 3,
  razoringPerDepth: 110,
  nullMoveMinDepth: 3,
  /** How far below beta the estimate may be. */
  nullMoveSlack: 11,
  nullMoveBaseReduction: 4,
  nullMoveDepthPercent: 30,
  nullMoveLeadPerPly: 51,
  nullMoveMostLeadPlies: 3,
  /** A null move that cuts off is verified from this depth on, or from so many plies for each piece if that is less. */
  nullMoveVerifyMinDepth: 16,
  nullMoveVerifyPerPiece: 6,
  probCutMinDepth: 5,
  probCutMargin: 116,
  probCutReduction: 4,
  iterativeReductionMinDepth: 3,
  /** A move that was reduced by this much gets a ply back if it raised the evaluation. */
  hindsightMinReduction: 3,
  /** A reduced move that lowered the evaluation by more than this loses another ply. */
  hindsightMargin: 39,

  lateMoveMaxDepth: 8,
  /** So many moves are tried: these shares of base + depth², if the evaluation has risen and if not. */
  lateMoveBase: 4,
  lateMoveImprovingPercent: 115,
  lateMoveWorseningPercent: 28,
  /** From this depth on, a quiet check is tried however late it comes. */
  lateCheckMinDepth: 3,
  /** The depth after the move's reduction, which can be 0. So it takes -1 to switch this rule off. */
  futilityMaxDepth: 9,
  futilityBase: 23,
  futilityPerDepth: 37,
  futilityNoisy: 59,
  /** History points per centipawn. */
  futilityHistoryDivisor: 182,
  historyPruningMaxDepth: 4,
  historyPruningPerDepth: 5127,
  exchangeMaxDepth: 9,
  exchangeQuietPerDepthSquared: 34,
  exchangeNoisyPerDepth: 111,
  /** History points per centipawn that a move may lose besides. */
  exchangeQuietHistoryDivisor: 252,
  exchangeNoisyHistoryDivisor: 31,
  /** Recaptures are tried whatever these two say. */
  quiescenceFutilityMargin: 156,
  quiescenceMostCaptures: 2,

  singularMinDepth: 7,
  singularDraftSlack: 3,
  singularMarginPerDepthPercent: 57,
  /** How much further the other moves must fall short for a second ply, on the PV and off it, and for a quiet move's third. */
  doubleExtensionPvMargin: 47,
  doubleExtensionMargin: 6,
  tripleExtensionMargin: 24,
  mostDoubleExtensions: 9,
  negativeExtension: 2,
  /** Near the leaves, a hash move gains a ply if it has cut off from an evaluation this far below beta. */
  lowDepthSingularMaxDepth: 6,
  lowDepthSingularMargin: 12,
  checkExtension: 1,

  /** Reductions count in hundredths of a ply: base + ln(depth) × ln(move number) / divisor, then the rest. */
  reductionMinDepth: 2,
  reductionBase: 165,
  reductionDivisor: 226,
  /** Added for each ply below the neutral depth, and taken off for each above it, up to the limit. */
  reductionPerDepth: 7,
  reductionNeutralDepth: 5,
  reductionDepthLimit: 15,
  reductionNoisy: 148,
  reductionPvNode: 158,
  reductionCutNode: 95,
  reductionNotImproving: 41,
  reductionGivesCheck: 118,
  reductionEvasion: 41,
  reductionEscape: 66,
  reductionNoisyHashMove: 63,
  /** Added once so many nodes at the child's ply have cut off. */
  reductionRefutedSiblings: 62,
  manyRefutedSiblings: 3,
  /** Taken off for each centipawn by which the evaluation was corrected, up to the limit. */
  reductionCorrectionPercent: 148,
  reductionCorrectionLimit: 105,
  /** History points per hundredth of a ply. */
  reductionHistoryDivisor: 71,
  /** A reduced move's lead over the best so far: beyond the first it gains a ply, below the second it loses one. */
  deeperResearchMargin: 7,
  shallowerResearchMargin: 3,

  /** History points for a quiet move that checks safely, or that escapes from a cheaper piece. */
  orderingCheck: 6280,
  orderingEscape: 10395,
  /** History points per centipawn, in ranking a capture and in calling it sound. */
  orderingCaptureDivisor: 35,
  orderingSoundCaptureDivisor: 62,
  historyBonusPerDepth: 224,
  historyBonusBase: 15,
  historyBonusLimit: 1732,
  /** Shares of the bonus: for a capture, against a move that failed, and for a move that left no good reply. */
  historyCapturePercent: 204,
  historyPenaltyPercent: 145,
  historyFailLowPercent: 60,
  /** Added to the last if the replies also fell this far short of the evaluation. */
  historyShortfallPercent: 36,
  historyShortfallMargin: 26,
  /** For a hash move whose stored bound cuts off. */
  historyStoredCutoffPercent: 42,
  /** What the butterfly history keeps from one search to the next. */
  historyKeptPercent: 75,
  /** History points per centipawn that a quiet move gains, once the tempo that it hands over is made good. */
  historyPerGain: 7,
  historyGainTempo: 8,
  historyGainLimit: 49,
  /** Correction points per centipawn, and the weights of two tables beside the others. */
  correctionDivisor: 126,
  correctionPawnPercent: 59,
  correctionLastMovePercent: 76,
  /** Correction points learnt, as a share of the error times the depth. */
  correctionRatePercent: 153,
  /** As the fifty-move count rises, the evaluation fades at a rate that would reach zero after so many plies. */
  correctionFadePlies: 168,

  /** The classical evaluator's scores are multiples of 2 to this power. Finer ones would cost MTD a pass per centipawn. */
  classicalGrainBits: 2,

  /** How many more moves a game is assumed to last. At first there are the extra ones, which halve every so many moves. */
  clockMovesAhead: 17,
  clockExtraMovesAhead: 16,
  clockExtraHalfLife: 15,
  clockIncrementPercent: 83,
  /** Shares of a move's allowance: no new depth after the first, give up a depth at the second or, in trouble, the third. */
  clockNewDepthPercent: 94,
  clockGiveUpPercent: 281,
  clockTroublePercent: 540,
  /** The root is in trouble when it fails this far below the last depth's score. */
  clockTroubleMargin: 15,
  /** Percent of the allowance: more for a new best move, less for each depth that confirms it. */
  clockNewMovePercent: 138,
  clockPerStableDepthPercent: 5,
  clockMostStableDepths: 7,
  /** Percent more for each pass that has changed the best move. A change counts half as much a depth later. */
  clockPerChangePercent: 24,
  /** A score that has fallen by this much since two depths ago doubles the allowance, were it not capped. */
  clockFallingScore: 124,
  /** Per mille more for each centipawn that the score has lost since the last move. */
  clockPerMoveFallPermille: 12,
  /** The allowance is scaled by this, less the best move's share of the nodes. */
  clockNodeSharePercent: 155,
};

export type Parameters = typeof PARAMETERS;
