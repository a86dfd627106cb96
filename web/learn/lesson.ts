/** The mistakes that the user is going through. They are one tab's own, and outlast a reload. */
import { route, showView, type ViewName } from "../parts/route.ts";
import { Store } from "../parts/store.ts";
import { recall, remember } from "../storage/preferences.ts";

/** A marked move of a stored game. */
export interface Exercise {
  readonly id: string;
  readonly ply: number;
}

export interface Lesson {
  readonly exercises: readonly Exercise[];
  readonly index: number;
  /** How many were solved at the first try. */
  readonly solved: number;
  /** Where it was started. */
  readonly origin: ViewName;
}

export const lesson = new Store(
  recall<Lesson>("lesson", "sessionStorage") ??
    ({ exercises: [], index: 0, solved: 0, origin: "review" } as Lesson),
);

lesson.subscribe(() => remember("lesson", lesson.value, "sessionStorage"));

export function startLesson(exercises: readonly Exercise[]): void {
  lesson.set({ exercises, index: 0, solved: 0, origin: route.value });
  showView("learn");
}
