/** Games on their way in: by the dialog, or pasted or dropped anywhere on the page. */
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { InputError, messageOf } from "../../engine/errors.ts";
import { namedOrGuessed } from "../../engine/formats/guess-encoding.ts";
import { current, openGame } from "../game/current.ts";
import { newRecord } from "../game/heading.ts";
import { type Contents, LARGEST_FILE_MB, readGames, TOO_LARGE } from "../game/reading.ts";
import { counted } from "../game/wording.ts";
import { Button, Choice, Problem } from "../parts/controls.tsx";
import { complain, dismissNotice, notify } from "../parts/notice.ts";
import { closeDialog, Dialog, isDialogOpen, showDialog } from "../parts/overlays.tsx";
import { route, showView } from "../parts/route.ts";
import { companionsOf, keep, shelf } from "../storage/shelf.ts";
import { newId, type StoredGame } from "../storage/stored-game.ts";
import { CODE_PAGES, CodePageChoice, codePageTitle } from "./code-page.tsx";

/** A review starts at the first move, and any other view at the last. A file of games leaves their list in view. */
function present(games: readonly Pick<StoredGame, "id" | "heading">[]): void {
  const { id, heading } = games.find((game) => !game.heading.problem) ?? games[0];
  const view = route.value;
  openGame(id, { path: [view === "review" ? 0 : heading.plies] });
  const staysInView = ["analyse", "review", "watch"].includes(view) || (view === "games" && games.length > 1);
  if (!staysInView) showView("analyse");
}

function add(contents: readonly Contents[], name?: string, fingerprint?: string): void {
  const count = contents.length;
  const collection =
    name || count > 1 ? { id: newId(), name: name ?? "Pasted games", count, fingerprint } : undefined;
  const addedAt = Date.now();
  const games = contents.map((game, index) => ({ ...newRecord(), ...game, addedAt, collection, index }));
  void keep(games);
  present(games);
}

/** The games of an earlier opening of the same file, if all are there and none has been edited. */
function openedBefore(fingerprint: string): StoredGame[] | undefined {
  return [...shelf.value.values()]
    .filter(({ collection, index }) => collection?.fingerprint === fingerprint && index === 0)
    .map(companionsOf)
    .find((games) => games.length === games[0].collection?.count && games.every((game) => !game.editedAt));
}

function announce(games: readonly Contents[], guess?: string): void {
  const broken = games.filter(({ heading }) => heading.problem).length;
  const sentences = [
    games.length > 1 &&
      `Opened ${counted(games.length, "game")}${broken ? `, ${broken} of them broken` : ""}.`,
    guess && `The file's code page is a guess: ${codePageTitle(guess)}.`,
  ].filter(Boolean);
  const { id } = current.value;
  const choose = (): void =>
    showDialog(
      <Dialog title="If names look wrong">
        <CodePageChoice id={id} />
        <p class="hint">Whichever you choose, a saved file has the bytes that it came with.</p>
      </Dialog>,
    );
  if (sentences.length > 0) notify(sentences.join(" "), guess ? { label: "Change", run: choose } : undefined);
  else dismissNotice();
}

export async function openText(text: string, fingerprint?: string): Promise<void> {
  if (text.length > LARGEST_FILE_MB * 1e6) throw new InputError(TOO_LARGE);
  const known = fingerprint && openedBefore(fingerprint);
  if (known) return present(known);
  const games = await readGames(text);
  add(games, fingerprint, fingerprint);
  announce(games);
}

async function openFile(file: File, encoding?: string): Promise<void> {
  if (file.size > LARGEST_FILE_MB * 1e6) throw new InputError(TOO_LARGE);
  const fingerprint = [file.name, file.size, file.lastModified, encoding].join();
  const known = openedBefore(fingerprint);
  if (known) {
    present(known);
    return notify("That file is already among your games.");
  }
  let guess: string | undefined;
  const decoding = namedOrGuessed(encoding, (name) => (guess = name));
  const games = await readGames(new Uint8Array(await file.arrayBuffer()), decoding);
  add(games, file.name, fingerprint);
  announce(games, guess);
  // Asks the browser not to clear the games when its disk fills.
  void navigator.storage?.persist?.().catch(() => {});
}

async function openFiles(files: readonly File[], encoding?: string): Promise<void> {
  const problems: string[] = [];
  for (const file of files)
    await openFile(file, encoding).catch((error) => problems.push(`“${file.name}”: ${messageOf(error)}`));
  if (problems.length > 0) throw new InputError(problems.join("\n"));
}

export function OpenDialog({ text = "" }: { text?: string }): JSX.Element {
  const [problem, setProblem] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const [encoding, setEncoding] = useState<string>();
  const field = useRef<HTMLTextAreaElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const isWholePaste = useRef(false);

  const attempt = async (work: Promise<void>): Promise<void> => {
    setProblem(undefined);
    setBusy(true);
    await work.then(closeDialog, (error: unknown) => {
      setProblem(messageOf(error));
      // Refused text stays to be mended, but selected, so that the next paste replaces it.
      field.current?.focus();
      field.current?.select();
    });
    setBusy(false);
  };
  const load = (): Promise<void> => attempt(openText(field.current?.value ?? ""));
  return (
    <Dialog title="Open a game or position">
      <textarea
        ref={field}
        class="pgn"
        aria-label="PGN or FEN"
        placeholder="Paste a PGN or a FEN here"
        rows={6}
        spellcheck={false}
        autocapitalize="off"
        defaultValue={text}
        onPaste={({ currentTarget: { selectionStart, selectionEnd, value } }) => {
          isWholePaste.current = selectionEnd - selectionStart === value.length;
        }}
        onInput={({ inputType }) => inputType === "insertFromPaste" && isWholePaste.current && load()}
      />
      <Problem text={problem} />
      <div class="actions">
        <Button icon="open" disabled={isBusy} onClick={() => picker.current?.click()}>
          Choose a file
        </Button>
        <Button class="primary" disabled={isBusy} onClick={load}>
          {isBusy ? "Reading…" : "Load"}
        </Button>
      </div>
      <Choice<string | undefined>
        label="Code page of the file"
        value={encoding}
        options={[[undefined, "Automatic"], ...CODE_PAGES]}
        onChange={setEncoding}
      />
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={async ({ currentTarget: input }) => {
          await attempt(openFiles([...(input.files ?? [])], encoding));
          // Or the same file could not be chosen again.
          input.value = "";
        }}
      />
    </Dialog>
  );
}

export const showOpenDialog = (text?: string): void => showDialog(<OpenDialog text={text} />);

export function acceptPasteAndDrop(): void {
  addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    const text = clipboardData?.getData("text/plain") ?? "";
    // The field for moves keeps a single word, which may be a move.
    const isGame = target instanceof HTMLInputElement && target.name === "move" && /\S[\s/]+\S/.test(text);
    if (isDialogOpen() || (target instanceof HTMLInputElement && !isGame)) return;
    event.preventDefault();
    const files = [...(clipboardData?.files ?? [])];
    (files.length > 0 ? openFiles(files) : openText(text)).catch(complain);
  });
  addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    closeDialog();
    openFiles(files).catch(complain);
  });
}
