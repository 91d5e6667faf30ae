// Ways to make items by the million. Once V8 has seen the objects of a literal live long, as in a `collect`, it
// puts all later ones in the old generation, and streaming them then takes three to ten times as long.
// It keeps no such record for `new`, or for a rest parameter.

/** A constructor of plain objects, in place of an object literal. */
export function itemConstructor<Item, Args extends unknown[]>(
  fill: (this: { -readonly [Key in keyof Item]: Item[Key] }, ...args: Args) => void,
): new (
  ...args: Args
) => Item {
  fill.prototype = Object.prototype;
  return fill as unknown as new (
    ...args: Args
  ) => Item;
}

/** In place of an array literal. */
export function listOf<T>(...items: T[]): T[] {
  return items;
}
