// What the built-in RegExp gives on a whole text. Under `u` and `v`, V8 also tries the middle of a surrogate
// pair (`/\B/gu` on "a😀"), against the specification. A subclass mends that, and `matchAll`, `replace` and
// `split` run through its `exec`.

class SpecRegExp extends RegExp {
  constructor(pattern: string | RegExp, flags: string) {
    // Under `v`, Node 20 loses the `^` of a class in a loop: `/(?:[^a]a)+/v` matches "aaaa". So `u` stands in
    // wherever it means the same: without set operations, nested classes, strings and properties.
    const needsV = /--|&&|\\[pPq]|\[[^\]]*\[/.test(typeof pattern === "string" ? pattern : pattern.source);
    super(pattern, needsV ? flags : flags.replace("v", "u"));
  }

  override exec(text: string): RegExpExecArray | null {
    if (!/[uv]/.test(this.flags)) return super.exec(text);
    const partsPair = (offset: number): boolean => text.codePointAt(offset - 1)! > 0xffff;
    // Under `v`, Node 20's own loops step by code units.
    if (partsPair(this.lastIndex) && !this.global) return null;
    if (partsPair(this.lastIndex)) this.lastIndex++;
    let match = super.exec(text);
    while (match && partsPair(match.index)) {
      this.lastIndex = match.index + 1;
      match = super.exec(text);
    }
    return match;
  }
}

/** A global copy of a pattern, for the built-in `matchAll` and `replace`. */
export function oracleRegExp(source: string, flags: string): RegExp {
  return new SpecRegExp(source, flags.includes("g") ? flags : `${flags}g`);
}

/** The built-in's matches, in the shape of `Match`. */
export function oracleMatches(source: string, flags: string, text: string): object[] {
  return Array.from(text.matchAll(oracleRegExp(source, flags)), (match) => ({
    text: match[0],
    offset: match.index,
    captures: match.slice(1),
    groups: match.groups,
    ...(match.indices && { indices: match.indices }),
  }));
}

export function oracleSplit(source: string, flags: string, text: string): (string | undefined)[] {
  return text.split(new SpecRegExp(source, flags.replace("g", "")));
}
