/** Annotation signs, and their NAGs (numeric annotation glyphs). */

const NAGS = new Map(
  Object.entries({
    1: "!",
    2: "?",
    3: "!!",
    4: "??",
    5: "!?",
    6: "?!",
    7: "□",
    10: "=",
    13: "∞",
    14: "⩲ += +/=",
    15: "⩱ =+ =/+",
    16: "± +/-",
    17: "∓ -/+",
    18: "+-",
    19: "-+",
    146: "N TN",
  }).flatMap(([nag, glyphs]) => glyphs.split(" ").map((glyph) => [glyph, Number(nag)] as const)),
);

/** Undefined for a sign that has no number, or one for each colour. */
export function nagOf(glyph: string): number | undefined {
  if (/^\$\d{1,9}$/.test(glyph)) return Number(glyph.slice(1));
  // This turns ‼ into !!, and full-width signs into plain ones.
  return NAGS.get(
    glyph
      .normalize("NFKC")
      .replace(/[‐-―−]/g, "-")
      .replace("\ufe0f", ""),
  );
}

/** Says nothing that the move does not: a sign of check, mate or en passant that stands apart from it. */
export const isRedundant = (text: string): boolean =>
  /^(?:\+\+?|[#†‡≠]+|[ei]\.? ?p\.?|ch\.?|check|)$/i.test(text);
