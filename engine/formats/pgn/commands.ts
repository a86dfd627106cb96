/** Commands embedded in comments, such as `[%clk 0:03:00]` and `[%eval -0.35]`. */
import { InputError, quote } from "../../errors.ts";

const COMMAND = /\[%(\w+)(?:\s((?:"[^"[]*"|[^[\]"]){0,9999}))?\] ?/g;

/** The operands of each command, by its name. */
export function commandsIn(comments: readonly string[]): Map<string, string> {
  const matches = comments.flatMap((comment) => [...comment.matchAll(COMMAND)]);
  return new Map(matches.map(([, name, operands = ""]) => [name, operands.trim()]));
}

/** Drops a comment that held nothing else. */
export function withoutCommand(comments: readonly string[], name: string): string[] {
  return comments.flatMap((comment) => {
    const rest = comment.replace(COMMAND, (command, found) => (found === name ? "" : command)).trim();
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
