/**
 * An empty array for a hot loop to fill. To V8, `[]` is an array of small integers, and a loop that has once
 * pushed anything else onto one never inlines `push` again. This one has held another value already.
 */
export function newItems<O>(): O[] {
  const items: unknown[] = [null];
  items.pop();
  return items as O[];
}
