/** Small things that outlast a reload. A browser may forbid storage, and the page then works without. */
import { useState } from "preact/hooks";

/** What all tabs share, or what is one tab's own. */
type Scope = "localStorage" | "sessionStorage";

export function recall<Value>(key: string, scope: Scope = "localStorage"): Value | undefined {
  try {
    return JSON.parse(globalThis[scope].getItem(`pincer.${key}`) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** Undefined forgets the key. Returns false if storage is forbidden or full. */
export function remember(key: string, value: unknown, scope: Scope = "localStorage"): boolean {
  try {
    if (value === undefined) globalThis[scope].removeItem(`pincer.${key}`);
    else globalThis[scope].setItem(`pincer.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** One of `options`, kept from visit to visit. */
export function usePreference<Value>(
  key: string,
  options: readonly (readonly [Value, string])[],
  initial: Value,
): [Value, (value: Value) => void] {
  const [value, setValue] = useState(
    () => options.find(([option]) => option === recall(key))?.[0] ?? initial,
  );
  const choose = (chosen: Value): void => {
    remember(key, chosen);
    setValue(chosen);
  };
  return [value, choose];
}
