/**
 * A constructor of plain objects, for items that are made by the million. Once V8 has seen the objects of a
 * literal live long, as in a `collect`, it puts all later ones in the old generation, and streaming them then
 * takes five times as long. It keeps no such record for `new`.
 */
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
