/** Commands embedded in comments, such as `[%clk 0:03:00]` and `[%eval -0.35]`. */
import { InputError, quote } from "../../errors.ts";

const COMMAND = /\[%(\w+)(?:\s((?:"[^"[]*"|[^[\]"]){0,9999}))?\] ?/g;

/** Leaves no-break spaces, since under a wrongly guessed code page they are letters. */
export function trimComment(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text[start] <= " ") start++;
  while (start < end && text[end - 1] <= " ") end--;
  return text.slice(start, end);
}

/** The operands of each command, by its name. */
export function commandsIn(comments: readonly string[]): Map<string, string> {
  const matches = comments.flatMap((comment) => [...comment.matchAll(COMMAND)]);
  return new Map(matches.map(([, name, operands = ""]) => [name, operands.trim()]));
}

/** Drops a comment that held nothing else. */
export function withoutCommand(comments: readonly string[], name: string): string[] {
  return comments.flatMap((comment) => {
    const rest = trimComment(comment.replace(COMMAND, (command, found) => (found === name ? "" : command)));
    return rest === "" && comment !== "" ? [] : [rest];
  });
}

/** Replaces any command of that name. It joins a comment that begins with a command, as Lichess has it. */
export function withCommand(comments: readonly string[], name: string, operands: string): string[] {
  const command = `[%${name} ${operands}]`;
  if (commandsIn([command]).get(name) !== operands.trim())
    throw new InputError(`${quote(command)} cannot be embedded in a comment`);
  const others = withoutCommand(comments, name);
  const host = others.findIndex((comment) => comment.startsWith("[%"));
  return host < 0 ? [command, ...others] : others.with(host, `${command} ${others[host]}`);
}
