/** Which view is shown. The address holds it, so the browser's Back button works. */
import { Store } from "./store.ts";

const VIEW_NAMES = ["play", "analyse", "review", "watch", "games", "report", "learn", "editor"] as const;

export type ViewName = (typeof VIEW_NAMES)[number];

const viewInAddress = (): ViewName => VIEW_NAMES.find((name) => location.hash === `#${name}`) ?? "play";

export const route = new Store(viewInAddress());

addEventListener("hashchange", () => route.set(viewInAddress()));

export function showView(view: ViewName): void {
  location.hash = view;
  route.set(view);
}
