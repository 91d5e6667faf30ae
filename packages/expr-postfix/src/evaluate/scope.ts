// Finds variables. Only own properties and Map entries count, so no name reaches a prototype.

/** The values of names. Each is checked when an expression reads it. */
export type Variables = ReadonlyMap<string, unknown> | object;

/** The names that `:=` has defined. */
export type Assigned = ReadonlyMap<string, unknown>;

/** What `lookUp` gives for a name that is not there, since a variable may hold `undefined`. */
export const ABSENT: unique symbol = Symbol();

/** In V8, `Object.hasOwn` is a call to this one. */
const { hasOwnProperty: hasOwn } = Object.prototype;

export function lookUp(variables: Variables | undefined, name: string): unknown {
  if (variables === undefined || variables === null) return ABSENT;
  if (variables instanceof Map) {
    const value: unknown = variables.get(name);
    return value !== undefined || variables.has(name) ? value : ABSENT;
  }
  return hasOwn.call(variables, name) ? (variables as Record<string, unknown>)[name] : ABSENT;
}

export function namesIn(variables: Variables | undefined): Iterable<unknown> {
  return variables instanceof Map ? variables.keys() : Object.keys(variables ?? {});
}
