// The `value` of an input, which React also watches, through a property of its own on the element.

/** Writes past any such property. React then finds a value that it did not set, and calls `onChange`. */
export function writeValue(input: HTMLInputElement, text: string): void {
  Reflect.set(Object.getPrototypeOf(input), "value", text, input);
}

/** Calls `listener` whenever a script sets the value, for which there is no event, until `signal` aborts. */
export function watchValue(input: HTMLInputElement, listener: () => void, signal: AbortSignal): void {
  const own = Object.getOwnPropertyDescriptor(input, "value");
  const inner: object = Object.create(Object.getPrototypeOf(input), own ? { value: own } : {});
  const set = (text: string): void => {
    Reflect.set(inner, "value", text, input);
    if (!signal.aborted) listener();
  };
  Object.defineProperty(input, "value", {
    configurable: true,
    get: () => Reflect.get(inner, "value", input),
    set,
  });
  signal.addEventListener("abort", () => {
    if (Object.getOwnPropertyDescriptor(input, "value")?.set !== set) return;
    if (own) Object.defineProperty(input, "value", own);
    else Reflect.deleteProperty(input, "value");
  });
}
