// Connects an input's events to the edit model. Keystrokes and pastes are taken over in `beforeinput`;
// anything else is left to the browser and put right afterwards.
// Invariant: between `compositionstart` and `compositionend`, nothing is written to the field.

import { ChunkproofError } from "@chunkproof/core";
import type { EditState } from "../edit.ts";
import type { InputMask } from "../input-mask.ts";
import { announcedChange, observedChange } from "./changes.ts";
import { type Direction, History, shortcut } from "./history.ts";
import { watchValue, writeValue } from "./value-property.ts";

export interface BindOptions {
  /** What the browser says about a value that is neither empty nor complete. English by default. */
  readonly message?: string | undefined;
}

/**
 * Masks an `<input>`, and returns a function that unbinds it. The value's status is kept in the attribute
 * `data-mask-status`, and the field is invalid while it is neither empty nor complete.
 * @example
 * ```ts no-run
 * import { Mask } from "@chunkproof/mask-format";
 * import { bindMask } from "@chunkproof/mask-format/dom";
 * const unbind = bindMask(document.querySelector("input")!, new Mask("(###) ###-####"));
 * ```
 */
export function bindMask(input: HTMLInputElement, mask: InputMask, options: BindOptions = {}): () => void {
  if (typeof input?.selectionStart !== "number") {
    throw new ChunkproofError(
      "UNSUPPORTED",
      'bindMask needs an input with a caret; use type="text" or "tel"',
    );
  }
  const controller = new AbortController();
  new Binding(input, mask, options.message || "Please match the requested format.", controller.signal);
  return () => controller.abort();
}

class Binding {
  readonly #input: HTMLInputElement;
  readonly #mask: InputMask;
  readonly #message: string;
  readonly #history = new History();
  /** The state as we last left it. */
  #known: EditState;
  /** The state before an edit that was left to the browser. */
  #pending: EditState | undefined;
  #composing = false;
  /** The text before the edits for which a `change` event is still owed. */
  #committed: string | undefined;

  constructor(input: HTMLInputElement, mask: InputMask, message: string, signal: AbortSignal) {
    this.#input = input;
    this.#mask = mask;
    this.#message = message;
    this.#known = this.#state();

    const on = <K extends keyof HTMLElementEventMap>(
      type: K,
      listener: (event: HTMLElementEventMap[K]) => void,
    ): void => input.addEventListener(type, listener, { signal, capture: type === "input" });
    on("beforeinput", (event) => this.#beforeInput(event));
    on("input", () => this.#composing || this.#correct());
    on("keydown", (event) => this.#keyDown(event));
    on("compositionstart", () => {
      this.#composing = true;
      this.#pending = this.#state();
    });
    on("compositionend", () => {
      this.#composing = false;
      if (this.#correct()) this.#announce();
    });
    on("change", () => {
      this.#committed = undefined;
    });
    on("blur", () => this.#commit());
    // The event comes before the form is reset.
    const afterReset = (): unknown => setTimeout(() => signal.aborted || this.#adopt());
    input.form?.addEventListener("reset", afterReset, { signal });
    watchValue(input, () => this.#report(), signal);
    signal.addEventListener("abort", () => {
      input.setCustomValidity("");
      delete input.dataset.maskStatus;
    });
    this.#adopt();
  }

  #state(): EditState {
    const { value, selectionStart, selectionEnd } = this.#input;
    return { text: value, start: selectionStart!, end: selectionEnd! };
  }

  #beforeInput(event: InputEvent): void {
    if (this.#composing || event.defaultPrevented) return;
    const { inputType } = event;
    if (inputType.startsWith("history")) {
      this.#travel(inputType === "historyUndo" ? "undo" : "redo", event);
      return;
    }
    const before = this.#state();
    const change = announcedChange(event);
    if (change && event.cancelable && this.#fits(before)) {
      event.preventDefault();
      this.#pending = undefined;
      if (this.#apply(before, this.#mask.edit(before, change))) this.#announce(inputType);
    } else {
      this.#pending = before;
      // If the browser then finds nothing to do, no `input` event follows.
      setTimeout(() => {
        if (this.#pending === before) this.#pending = undefined;
      });
    }
  }

  #keyDown(event: KeyboardEvent): void {
    // Chromium's autofill sends this event without a key.
    if (this.#composing || event.defaultPrevented || !event.key || this.#input.readOnly) return;
    const direction = shortcut(event);
    if (direction) this.#travel(direction, event);
    else if (event.key === "Enter") this.#commit();
  }

  #travel(direction: Direction, event: Event): void {
    event.preventDefault();
    const { value } = this.#input;
    const state = this.#history.travel(direction, value);
    if (!state) return;
    this.#committed ??= value;
    this.#show(state);
    this.#announce(direction === "undo" ? "historyUndo" : "historyRedo");
  }

  /** Masks what the browser has put into the field. Returns whether that changed the text. */
  #correct(): boolean {
    const before = this.#pending;
    const now = this.#state();
    this.#pending = undefined;
    if (before && this.#fits(before)) {
      const next = this.#mask.edit(...observedChange(before, now));
      this.#apply(before, next.status === "rejected" ? before : next);
    } else if (before || now.text !== this.#known.text) {
      this.#apply(before ?? this.#known, this.#formatted(now));
    }
    return this.#input.value !== now.text;
  }

  /** Takes on the text that the field starts with. */
  #adopt(): void {
    const now = this.#state();
    this.#show(this.#formatted(now));
    if (this.#input.value !== now.text) this.#announce();
  }

  #fits({ text }: EditState): boolean {
    return this.#mask.format(text).status !== "rejected";
  }

  /** A whole new value, as from autofill. One that does not fit stays, for the person to correct. */
  #formatted(state: EditState): EditState {
    const { text, status } = this.#mask.format(state.text);
    if (status === "rejected" || text === state.text) return state;
    return { text, start: text.length, end: text.length };
  }

  /** Shows the result of an edit. Returns whether it differs from the text before. */
  #apply(before: EditState, after: EditState): boolean {
    this.#show(after);
    if (after.text === before.text) return false;
    this.#history.record(before, after);
    this.#committed ??= before.text;
    return true;
  }

  #show(state: EditState): void {
    const input = this.#input;
    if (input.value !== state.text) writeValue(input, state.text);
    if (input.selectionStart !== state.start || input.selectionEnd !== state.end) {
      input.setSelectionRange(state.start, state.end);
    }
    this.#known = state;
    this.#report();
  }

  #report(): void {
    const input = this.#input;
    const { status } = this.#mask.format(input.value);
    input.dataset.maskStatus = status;
    input.setCustomValidity(status === "complete" || input.value === "" ? "" : this.#message);
  }

  #announce(inputType = "insertReplacementText"): void {
    this.#input.dispatchEvent(new InputEvent("input", { bubbles: true, composed: true, inputType }));
  }

  /** Browsers send `change` only for edits that they made themselves. */
  #commit(): void {
    const changed = (this.#committed ?? this.#input.value) !== this.#input.value;
    this.#committed = undefined;
    if (changed) this.#input.dispatchEvent(new Event("change", { bubbles: true }));
  }
}
