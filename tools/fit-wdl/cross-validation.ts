const PARTS = 4;

/**
 * Gives each quarter of the games to `judge`, with the other three to fit to, and pools what it returns. One
 * quarter alone is too noisy, since the positions of a game share its result.
 */
export function crossValidate<Item, Verdict>(
  games: readonly Item[][],
  judge: (fitted: Item[], heldOut: Item[]) => Verdict[],
): Verdict[] {
  return Array.from({ length: PARTS }, (_, part) =>
    judge(
      games.filter((_, index) => index % PARTS !== part).flat(),
      games.filter((_, index) => index % PARTS === part).flat(),
    ),
  ).flat();
}
