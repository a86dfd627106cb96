/** Small controls that every view uses. */
import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { capitalised } from "../game/wording.ts";

const ICONS = {
  first: "M6 5v14M18 6l-7 6 7 6",
  previous: "M15 6l-7 6 7 6",
  next: "M9 6l7 6-7 6",
  last: "M18 5v14M6 6l7 6-7 6",
  flip: "M8 19V5M4 9l4-4 4 4M16 5v14M12 15l4 4 4-4",
  theme: "M20 14.5A8 8 0 0 1 9.5 4 8 8 0 1 0 20 14.5z",
  menu: "M4 7h16M4 12h16M4 17h16",
  close: "M6 6l12 12M18 6L6 18",
  open: "M3 8v10a1 1 0 0 0 1 1h16a1 1 0 0 0 1-1V9a1 1 0 0 0-1-1h-8L10 5H4a1 1 0 0 0-1 1z",
  annotate: "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3",
  undo: "M8 5L4 9l4 4M4 9h10a5 5 0 0 1 0 10h-3",
  redo: "M16 5l4 4-4 4M20 9H10a5 5 0 0 0 0 10h3",
  remove: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5M14 11v5",
  save: "M12 4v11M7 10l5 5 5-5M5 20h14",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  plus: "M12 5v14M5 12h14",
  play: "M8 5l11 7-11 7z",
  pause: "M9 5v14M15 5v14",
  board: "M4 4h16v16H4zM12 4v16M4 12h16",
  promote: "M12 20V6M6 11l6-6 6 6",
  pointer: "M6 4l12 8-6 1-3 6z",
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="symbol" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface ButtonProps {
  readonly class?: string;
  readonly disabled?: boolean;
  readonly "aria-pressed"?: boolean;
  onClick(): void;
}

export function Button(props: ButtonProps & { icon?: IconName; children: ComponentChildren }): JSX.Element {
  const { icon, children, onClick, ...button } = props;
  return (
    <button type="button" {...button} onClick={() => onClick()}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function IconButton(props: ButtonProps & { icon: IconName; label: string }): JSX.Element {
  const { icon, label, class: extra = "", onClick, ...button } = props;
  return (
    <button
      type="button"
      class={`icon ${extra}`}
      aria-label={label}
      title={label}
      {...button}
      onClick={() => onClick()}
    >
      <Icon name={icon} />
    </button>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}

/** A menu. After a choice by pointer it gives up the focus, so that the arrow keys go on stepping through the moves. */
export function Choice<Value>({ label, value, options, onChange }: ChoiceProps<Value>): JSX.Element {
  const isByKeys = useRef(false);
  return (
    <label class="choice">
      <span>{label}</span>
      <select
        aria-label={label}
        value={options.findIndex(([option]) => option === value)}
        onKeyDown={() => (isByKeys.current = true)}
        onPointerDown={() => (isByKeys.current = false)}
        onChange={({ currentTarget: menu }) => {
          if (!isByKeys.current && !menu.closest("dialog")) menu.blur();
          onChange(options[menu.selectedIndex][0]);
        }}
      >
        {options.map(([, text], index) => (
          <option key={index} value={index}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** A row of buttons, of which one is chosen. */
export function Segments<Value>({ label, value, options, onChange }: ChoiceProps<Value>): JSX.Element {
  return (
    <fieldset class="choice">
      <legend>{label}</legend>
      <div class="segments">
        {options.map(([option, text]) => (
          <Button key={text} aria-pressed={option === value} onClick={() => onChange(option)}>
            {text}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}

export function Problem({ text, onRetry }: { text?: string; onRetry?(): void }): JSX.Element | null {
  return text ? (
    <div class="problem">
      <p role="alert">{capitalised(text)}</p>
      {onRetry && <Button onClick={onRetry}>Try again</Button>}
    </div>
  ) : null;
}
