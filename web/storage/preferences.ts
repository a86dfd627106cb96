/** What outlasts a reload. A browser may forbid storage, and the page then works without. */

export function recall<T>(key: string, revive: (saved: unknown) => T): T | undefined {
  try {
    const text = localStorage.getItem(`pincer.${key}`);
    return text === null ? undefined : revive(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    localStorage.setItem(`pincer.${key}`, JSON.stringify(value));
  } catch {
    // Forbidden, or full.
  }
}

export function download(name: string, pgn: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([pgn], { type: "application/x-chess-pgn" }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
