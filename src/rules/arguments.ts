/** Checks what a caller passes in. A program can catch an error, unlike a GUI, so nothing is clamped or skipped. */

import { type InputError, messageOf, quote } from "../../engine/errors.ts";
import { encodingNamed } from "../../engine/formats/encodings.ts";
import { OptionError } from "./errors.ts";

type Refusal = new (message: string) => InputError;

/** A value of the wrong type, for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  const name = value.constructor?.name ?? "Object";
  return name === "Object" ? "an object" : `an instance of ${name}`;
}

export function wrongType(name: string, wanted: string, value: unknown, Type: Refusal = OptionError): never {
  throw new Type(`${name} must be ${wanted}, not ${describe(value)}`);
}

/** A Map, a Promise or an array in its place would pass for an object without keys. */
export function checkObject(name: string, value: unknown, Type: Refusal = OptionError): void {
  if (Object.prototype.toString.call(value) !== "[object Object]") wrongType(name, "an object", value, Type);
}

export function checkKeys(
  call: string,
  value: object,
  keys: readonly string[],
  Type: Refusal = OptionError,
): void {
  checkObject(`the argument of ${call}`, value, Type);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    throw new Type(`${call} has no key ${quote(unknown)}; it takes ${keys.join(", ")}`);
}

/** The value may also be missing. */
export function checkType(
  name: string,
  value: unknown,
  type: "boolean" | "number" | "string" | "function",
  Type: Refusal = OptionError,
): void {
  if (value !== undefined && typeof value !== type) wrongType(name, `a ${type}`, value, Type);
}

export function readStrings(name: string, list: readonly string[]): string[] {
  if (!Array.isArray(list)) wrongType(name, "an array of strings", list);
  return Array.from(list, (text) =>
    typeof text === "string" ? text : wrongType(`each of ${name}`, "a string", text),
  );
}

/** Returns the encoding's standard name. */
export function readEncoding(name: string): string {
  if (typeof name !== "string") wrongType("encoding", "a string", name);
  try {
    return encodingNamed(name);
  } catch (error) {
    throw new OptionError(messageOf(error));
  }
}

/** Avoids `instanceof`, which fails for bytes from another realm, such as a frame or a test runner's sandbox. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = Object.prototype.toString.call(value).endsWith("ArrayBuffer]");
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}
