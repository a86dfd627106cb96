/** Guesses a code page with chardet. It is a file of its own so that "pincer-chess/rules" can do without those 12 KB. */
import { analyse } from "chardet";
import type { Decoding } from "./decode.ts";
import { decodeText, decodeUtf8, encodeText, encodingNamed, WINDOWS_1252 } from "./encodings.ts";

/** A name or a stretch of a comment. Tag names and moves would drown them out. */
const PHRASE = /[^\d"{}[\];\r\n]+/g;
/**
 * Names say little about their language, so another code page must beat Windows-1252 clearly: by this factor, and
 * by a number of its language's common trigrams, which is larger where it has the Latin alphabet too.
 */
const CLEAR_LEAD = { factor: 1.5, trigrams: 1.5, latinTrigrams: 5 };
const OTHER_LATIN = /^(ISO-8859-[29]|windows-125[0478])$/;
/** chardet's confidence is 300 times the share of such trigrams, and 10 for "not impossible". */
const CONFIDENCE = { ofAllTrigrams: 300, merelyPossible: 10 };

/** The phrases that are not UTF-8, each once: a name is no better evidence for standing in every game. */
function evidenceIn(bytes: Uint8Array): Uint8Array {
  const bytesOf = (text: string): Uint8Array => encodeText(text, WINDOWS_1252);
  const phrases = [...new Set(decodeText(bytes, WINDOWS_1252).match(PHRASE))];
  return bytesOf(phrases.filter((phrase) => decodeUtf8(bytesOf(phrase)) === undefined).join(" "));
}

export function guessEncoding(bytes: Uint8Array): string {
  const sample = evidenceIn(bytes);
  const matches = analyse(sample).filter(({ name }) => !/^(UTF|ASCII|ISO-2022)/.test(name));
  const western = matches.find(({ name }) => /^(ISO-8859-1|windows-1252)$/.test(name))?.confidence ?? 0;
  const { name = "", confidence = 0 } = matches[0] ?? {};
  const lead = ((confidence - western) * sample.length) / CONFIDENCE.ofAllTrigrams;
  const isClear =
    confidence > Math.max(CONFIDENCE.merelyPossible, CLEAR_LEAD.factor * western) &&
    lead >= (OTHER_LATIN.test(name) ? CLEAR_LEAD.latinTrigrams : CLEAR_LEAD.trigrams);
  return isClear ? encodingNamed(name) : WINDOWS_1252;
}

/** Reads in the encoding that the user has named, or else guesses, and tells `onGuess` once. */
export function namedOrGuessed(encoding?: string, onGuess?: (encoding: string) => void): Decoding {
  return {
    encoding: encoding === undefined ? undefined : encodingNamed(encoding),
    guess: guessEncoding,
    onGuess,
  };
}
