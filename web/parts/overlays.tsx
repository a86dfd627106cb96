/** What lies over the page: a dialog, and a notice. */
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { capitalised } from "../game/wording.ts";
import { Button, IconButton } from "./controls.tsx";
import { dismissNotice, notice } from "./notice.ts";
import { Store, useStore } from "./store.ts";

const dialog = new Store<JSX.Element | undefined>(undefined);

export const showDialog = (element: JSX.Element): void => dialog.set(element);
export const closeDialog = (): void => dialog.set(undefined);
export const isDialogOpen = (): boolean => dialog.value !== undefined;

export function Dialog({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const { current } = element;
    current?.showModal();
    // Closing gives the focus back.
    return () => current?.close();
  }, []);
  return (
    <dialog
      ref={element}
      aria-label={title}
      onCancel={({ target, currentTarget }) => target === currentTarget && closeDialog()}
      onMouseDown={({ target, currentTarget }) => target === currentTarget && closeDialog()}
    >
      <div class="dialog-body">
        <h2>{title}</h2>
        {children}
        <IconButton icon="close" label="Close" onClick={closeDialog} />
      </div>
    </dialog>
  );
}

export function askFirst(question: string, answer: string, run: () => void): void {
  const confirm = (): void => {
    closeDialog();
    run();
  };
  showDialog(
    <Dialog title={question}>
      <div class="actions">
        <Button onClick={closeDialog}>Cancel</Button>
        <Button class="danger" onClick={confirm}>
          {answer}
        </Button>
      </div>
    </Dialog>,
  );
}

function NoticeBar(): JSX.Element | null {
  const shown = useStore(notice);
  if (!shown) return null;
  const { text, isProblem, action } = shown;
  const act = (): void => {
    dismissNotice();
    action?.run();
  };
  return (
    <div class={isProblem ? "notice is-problem" : "notice"}>
      <p role={isProblem ? "alert" : "log"}>{capitalised(text)}</p>
      {action && <Button onClick={act}>{action.label}</Button>}
      <IconButton icon="close" label="Dismiss" onClick={dismissNotice} />
    </div>
  );
}

export function Overlays(): JSX.Element {
  return (
    <>
      {useStore(dialog)}
      <NoticeBar />
    </>
  );
}
