// Keeps the named fields in the address's fragment, which browsers send to no server.
// Only what differs from index.html is written, so the plain address is the opening example.

import type { Field } from "./dom.ts";

/** Browsers refuse to rewrite the address many times a second. */
const SAVE_DELAY_MS = 300;

const defaults = new Map(
  Array.from(document.querySelectorAll<Field>("[name]:is(input, textarea)"), (field) => [
    field,
    field.defaultValue,
  ]),
);
let timer: ReturnType<typeof setTimeout> | undefined;

/** Sets every field from the address. Returns whether a value was too long, and was cut. */
export function loadFields(): boolean {
  clearTimeout(timer);
  const given = new URLSearchParams(location.hash.slice(1));
  let wasCut = false;
  for (const [field, fallback] of defaults) {
    const value = given.get(field.name) ?? fallback;
    const room = field.maxLength < 0 ? value.length : field.maxLength;
    wasCut ||= value.length > room;
    field.value = value.slice(0, room);
  }
  return wasCut;
}

export function saveFields(): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    const changed = [...defaults].filter(([field, fallback]) => field.value !== fallback);
    const address = new URL(location.href);
    address.hash = String(new URLSearchParams(changed.map(([{ name, value }]) => [name, value])));
    history.replaceState(null, "", address);
  }, SAVE_DELAY_MS);
}
