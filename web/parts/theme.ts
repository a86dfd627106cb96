/** Light or dark. The system's theme holds until the user chooses one. */
import { recall, remember } from "../storage/preferences.ts";

const system = matchMedia("(prefers-color-scheme: dark)");
const { dataset } = document.documentElement;

export function applyTheme(): void {
  const apply = (): void => {
    dataset.theme = recall("theme") ?? (system.matches ? "dark" : "light");
  };
  apply();
  system.addEventListener("change", apply);
}

export function switchTheme(): void {
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  remember("theme", dataset.theme);
}
