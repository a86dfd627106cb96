/** The one message that floats over the page, where it is seen on any screen. */
import { InputError, messageOf } from "../../engine/errors.ts";
import { Store } from "./store.ts";

export interface Notice {
  readonly text: string;
  readonly isProblem?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

const SHOWN_MS = { plain: 4000, withAction: 15_000 };

export const notice = new Store<Notice | undefined>(undefined);

export const dismissNotice = (): void => notice.set(undefined);

export function notify(text: string, action?: Notice["action"]): void {
  const shown = { text, action };
  notice.set(shown);
  setTimeout(() => notice.value === shown && dismissNotice(), action ? SHOWN_MS.withAction : SHOWN_MS.plain);
}

/** It stays until the user closes it, or goes on with the game. */
export function complain(problem: unknown): void {
  if (problem instanceof Error && !(problem instanceof InputError)) console.error(problem);
  notice.set({ text: messageOf(problem), isProblem: true });
}
