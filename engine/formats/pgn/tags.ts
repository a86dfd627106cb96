/** Tags, as the standard has them and as people type them. */

export interface Tag {
  readonly name: string;
  /** Still escaped. */
  readonly value: string;
  readonly end: number;
}

const NAME = String.raw`([^\s"“[\]]+?)[:=]{0,9}`;
const STRICT = new RegExp(String.raw`\[\s*${NAME}\s*"([^"\\\n]*(?:\\.[^"\\\n]*){0,999})"\s*\]`, "y");
/** With quotes in its value that are not escaped, or with those of a word processor. */
const QUOTED = new RegExp(String.raw`\[\s*${NAME}\s*["“”„«](.*?)["“”»]\s*\]`, "y");
/** These could also be a remark in brackets. */
const LOOSE = [
  // A name of several words, another sign before the value, or no closing bracket.
  /\[ *([A-Za-z]\w*(?: [A-Z]\w*){0,2}) *[:=]? *"([^"\n]{0,999})" *(?:\]|$)/my,
  // A value that a mail program has wrapped.
  /\[([A-Za-z]\w*) "([^"\]\n]{0,999}\n[^"[\n]{1,999})"\]/y,
  // Single quotes.
  /\[ *([A-Za-z]\w*)[ \t:=]+['‘’]([^[\]\n]{0,999})['‘’] *\]/y,
  // One quote, or none.
  /\[ *([A-Za-z]\w*)[ \t:=]+["“]?([^[\]\n]{0,999}?)["”]? ?\]/y,
];

const KNOWN_NAMES = new Map(
  "Event Site Date Round White Black Result WhiteElo BlackElo FEN SetUp Variant"
    .split(" ")
    .map((name) => [name.toLowerCase(), name]),
);

export function readTag(text: string, start: number, allowsLoose: boolean): Tag | undefined {
  for (const pattern of allowsLoose ? [STRICT, QUOTED, ...LOOSE] : [STRICT, QUOTED]) {
    pattern.lastIndex = start;
    const parts = pattern.exec(text);
    if (!parts) continue;
    const name = parts[1].replaceAll(" ", "");
    return {
      name: KNOWN_NAMES.get(name.toLowerCase()) ?? name,
      value: parts[2].replace(/ ?\n/, " "),
      end: pattern.lastIndex,
    };
  }
  return undefined;
}
