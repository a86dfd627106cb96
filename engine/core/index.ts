/** The entry point of both targets. Only numbers cross the border of a WebAssembly module. */
export * from "./exports/board.ts";
export * from "./exports/human.ts";
export * from "./exports/network.ts";
export * from "./exports/search.ts";
