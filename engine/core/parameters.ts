/**
 * The search's tunable numbers. Margins are in the search's own centipawns and depths are plies. A greatest depth of 0, or a
 * least depth of 100, switches its rule off. All are whole numbers, and the WebAssembly build compiles them in
 * as constants. The tuning build shows each as a UCI option.
 */
export const PARAMETERS = {
  /** In play, an MTD depth ends when the bounds are this close, plus a share of the score's size. */
  mtdTolerance: 7,
  mtdScorePermille: 56,
  /** The first pass tests this far below the last depth's score, so it is likely to prove a move at once. */
  mtdGuessDrop: 2,
  /** How far beyond the first result the second pass tests. Each later step is longer by the growth. */
  mtdFirstStep: 5,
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

  /** The network looks at its patterns only if its first score is this near the window. */
  lazyMargin: 84,
  lazyPerDepth: 23,

  reverseFutilityMaxDepth: 12,
  reverseFutilityPerDepth: 28,
  /** Taken off the margin: the first always, the second if the evaluation has risen. */
  reverseFutilityDiscount: 8,
  reverseFutilityImproving: 24,
  /** Added if a pawn or a knight attacks a dearer piece. */
  reverseFutilityThreatened: 26,
  /** Added per depth, as a share of the bound's size. */
  reverseFutilityDoubtPercent: 6,
  /** Added per depth if the hash move is quiet. */
  reverseFutilityQuietHashMove: 23,
  /** Added as a share of the evaluation's correction. */
  reverseFutilityCorrectionPercent: 50,
  /** The share of the lead over beta that the node returns. */
  reverseFutilityBelievedPercent: 45,
  razoringMaxDepth: 3,
  razoringPerDepth: 105,
  nullMoveMinDepth: 3,
  /** How far above beta the evaluation must be, less so much for each ply of depth. */
  nullMoveMargin: 34,
  nullMoveMarginPerDepth: 3,
  nullMoveBaseReduction: 5,
  nullMoveDepthPercent: 30,
  nullMoveLeadPerPly: 51,
  nullMoveMostLeadPlies: 3,
  /** A null move that cuts off is verified from this depth on, or from so many plies for each piece if that is less. */
  nullMoveVerifyMinDepth: 16,
  nullMoveVerifyPerPiece: 6,
  probCutMinDepth: 5,
  probCutMargin: 100,
  probCutReduction: 4,
  iterativeReductionMinDepth: 5,
  /** A move that was reduced by this much gets a ply back if it raised the evaluation. */
  hindsightMinReduction: 3,
  /** One that was reduced by this much loses another ply if it lowered the evaluation by more than the margin. */
  hindsightPenaltyMinReduction: 2,
  hindsightMargin: 39,

  lateMoveMaxDepth: 12,
  /** So many moves are tried: these shares of base + depth², if the evaluation has risen and if not. */
  lateMoveBase: 4,
  lateMoveImprovingPercent: 98,
  lateMoveWorseningPercent: 39,
  /** History points for which a quiet move counts as one place earlier. */
  lateMoveHistoryDivisor: 5000,
  /** From this depth on, a quiet check is tried however late it comes. */
  lateCheckMinDepth: 3,
  /** The depth after the move's reduction, which can be 0. So it takes -1 to switch this rule off. */
  futilityMaxDepth: 9,
  futilityBase: 38,
  futilityPerDepth: 30,
  futilityNoisy: 59,
  futilityFormerPv: 32,
  /** History points per centipawn. */
  futilityHistoryDivisor: 180,
  historyPruningMaxDepth: 4,
  historyPruningPerDepth: 4300,
  exchangeMaxDepth: 9,
  exchangeQuietPerDepthSquared: 22,
  exchangeNoisyPerDepth: 90,
  /** History points per centipawn that a move may lose besides. */
  exchangeQuietHistoryDivisor: 252,
  exchangeNoisyHistoryDivisor: 31,
  /** Recaptures are tried whatever these two say. */
  quiescenceFutilityMargin: 138,
  quiescenceMostCaptures: 2,
  /** The shares of the lead over beta that are returned after standing pat, and after a capture. */
  quiescenceStandPatBelievedPercent: 80,
  quiescenceBelievedPercent: 50,

  singularMinDepth: 7,
  singularDraftSlack: 3,
  singularMarginPerDepthPercent: 46,
  singularFormerPvMarginPercent: 60,
  /** No move is extended beyond so many times the root's depth. */
  extensionMostRootDepths: 3,
  /** How much further the other moves must fall short for a second ply: on the PV, off it, and added for a capture. */
  doubleExtensionPvMargin: 38,
  doubleExtensionMargin: 2,
  doubleExtensionNoisyMargin: 20,
  /** And how much further again for a third, at former PV nodes and at others. */
  tripleExtensionPvMargin: 40,
  tripleExtensionMargin: 12,
  mostDoubleExtensions: 12,
  negativeExtension: 2,
  /** Near the leaves, a hash move gains a ply if it has cut off from an evaluation this far below beta. */
  lowDepthSingularMaxDepth: 6,
  lowDepthSingularMargin: 12,

  /** Reductions count in hundredths of a ply: base + ln(depth) × ln(move number) / divisor, then the rest. */
  reductionMinDepth: 2,
  reductionBase: 205,
  reductionDivisor: 255,
  /** Added for each ply below the neutral depth, and taken off for each above it, up to the limit. */
  reductionPerDepth: 5,
  reductionNeutralDepth: 5,
  reductionDepthLimit: 15,
  reductionNoisy: 160,
  reductionPvNode: 160,
  reductionRoot: 40,
  /** Taken off at a node that is or was on the PV, and the second besides if it was searched as deep before. */
  reductionFormerPvNode: 185,
  reductionFormerPvDraft: 60,
  /** Added at a cut node, and the second besides if it has no hash move. */
  reductionCutNode: 205,
  reductionCutNodeUnordered: 60,
  reductionNotImproving: 41,
  reductionGivesCheck: 65,
  reductionEvasion: 41,
  reductionEscape: 66,
  reductionNoisyHashMove: 63,
  /** Added once so many nodes at the child's ply have cut off. */
  reductionRefutedSiblings: 75,
  manyRefutedSiblings: 3,
  /** Taken off for each centipawn by which the evaluation was corrected, up to the limit. */
  reductionCorrectionPercent: 148,
  reductionCorrectionLimit: 105,
  /** History points per hundredth of a ply. */
  reductionHistoryDivisor: 70,
  /** A negative reduction extends a move, by at most so many plies. */
  reductionMostExtension: 2,
  /** A reduced move's lead over the best so far: beyond the first it gains a ply, below the second it loses one. */
  deeperResearchMargin: 16,
  shallowerResearchMargin: 3,

  /** History points for a quiet move that checks safely, or that escapes from a cheaper piece. */
  orderingCheck: 6280,
  orderingEscape: 10395,
  /** History points per centipawn, in ranking a capture and in calling it sound. */
  orderingCaptureDivisor: 35,
  orderingSoundCaptureDivisor: 62,
  /** In quarters, the weights of two histories beside the continuations. */
  historyButterflyQuarters: 5,
  historyPawnQuarters: 3,
  historyBonusPerDepth: 150,
  historyBonusBase: 15,
  historyBonusLimit: 1100,
  /** Shares of the bonus: for a capture, against a move that failed, and for a move that left no good reply. */
  historyCapturePercent: 204,
  historyPenaltyPercent: 195,
  historyFailLowPercent: 60,
  /** Added to the last if the replies also fell this far short of the evaluation. */
  historyShortfallPercent: 36,
  historyShortfallMargin: 26,
  /** Added too if the move came after so many others. */
  historyLatePercent: 50,
  historyLateMoveNumber: 6,
  /** Each move that failed gets this share of the penalty of the one before. */
  historyPenaltyFadePercent: 83,
  /** For a hash move whose stored bound cuts off. */
  historyStoredCutoffPercent: 42,
  /** What the butterfly history keeps from one search to the next. */
  historyKeptPercent: 66,
  /** History points per centipawn that a quiet move gains, once the tempo that it hands over is made good. */
  historyPerGain: 6,
  historyGainTempo: 8,
  historyGainLimit: 49,
  /** Correction points per centipawn, and the weights of two tables beside the others. */
  correctionDivisor: 120,
  correctionPawnPercent: 40,
  correctionLastMovePercent: 76,
  /** Correction points learnt, as a share of the error times the depth. */
  correctionRatePercent: 175,
  /** As the fifty-move count rises, the evaluation fades at a rate that would reach zero after so many plies. */
  correctionFadePlies: 188,

  /** The classical evaluator's scores are multiples of 2 to this power. Finer ones would cost MTD a pass per centipawn. */
  classicalGrainBits: 2,

  /** How many more moves a game is assumed to last. At first there are the extra ones, which halve every so many moves. */
  clockMovesAhead: 17,
  clockExtraMovesAhead: 16,
  clockExtraHalfLife: 15,
  clockIncrementPercent: 83,
  /** Shares of a move's allowance: no new depth after the first, give up a depth at the second or, in trouble, the third. */
  clockNewDepthPercent: 74,
  clockGiveUpPercent: 200,
  clockTroublePercent: 540,
  /** The root is in trouble when it fails this far below the last depth's score. */
  clockTroubleMargin: 15,
  /** The allowance grows with this power of the rivals' share of the nodes, and shrinks with this of the best move's tenure. */
  clockRivalsPowerPercent: 90,
  clockTenurePowerPercent: 13,
  /** Percent more for each pass that has changed the best move. A change counts half as much a depth later. */
  clockPerChangePercent: 24,
  /** Per mille more for each centipawn that the score has lost since two depths ago. */
  clockPerFallPermille: 26,
};

export type Parameters = typeof PARAMETERS;
