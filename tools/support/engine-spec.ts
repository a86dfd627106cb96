import { InputError, quote } from "../../engine/errors.ts";

export interface EngineSpec {
  readonly program: string;
  readonly options: Readonly<Record<string, string>>;
}

/** Reads `program,Name=value,Other Name=value`. */
export function parseEngineSpec(text: string): EngineSpec {
  const [program, ...settings] = text.split(",");
  const options = settings.map((setting) => {
    const at = setting.indexOf("=");
    if (at < 1) throw new InputError(`${quote(setting)} in ${quote(text)} is not of the form Name=value`);
    return [setting.slice(0, at), setting.slice(at + 1)];
  });
  return { program, options: Object.fromEntries(options) };
}

/** The command and its arguments. A script is run with this Node. */
export const commandFor = (program: string): string[] =>
  /\.[cm]?js$/.test(program) ? [process.execPath, program] : [program];
