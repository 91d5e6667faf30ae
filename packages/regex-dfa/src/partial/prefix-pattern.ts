import { minimize } from "../language/minimize.ts";
import { graphOf, liveStates, tableOfRule, trimmedGraphOf } from "../language/table.ts";
import { compileNfa } from "../nfa/compile.ts";
import { type Pattern, syntaxOf } from "../regex.ts";
import { graphPrefixes } from "./eliminate-states.ts";
import { tooLongToWrite, treePrefixes } from "./prefix-source.ts";

/**
 * An anchored built-in `RegExp` that matches exactly the texts for which `couldMatch` is true. It has no captures.
 * The built-in engine backtracks, so a pattern such as `/(a+)+b/` gives one that is as slow as itself.
 * @example
 * ```ts
 * import { prefixPattern } from "@chunkproof/regex-dfa";
 * const typing = prefixPattern(/\d\d:\d\d/);
 * console.log(typing.test("12:")); // true
 * console.log(typing.test("123")); // false
 * ```
 */
export function prefixPattern(pattern: Pattern): RegExp {
  const syntax = syntaxOf(pattern);
  compileNfa([syntax]); // Refuses counts so large that the built-in engine would never finish counting.
  const plain = treePrefixes(syntax.root, syntax.unicode);
  if (plain !== undefined) return anchored(plain, syntax.unicode);
  // The automaton of the prefixes is often far smaller than the pattern's own: after `.*`, anything goes.
  const table = minimize(tableOfRule(syntax));
  const prefixes = minimize({ ...table, accepting: liveStates(graphOf(table)) });
  return anchored(graphPrefixes(trimmedGraphOf(prefixes)), true);
}

function anchored(source: string, unicode: boolean): RegExp {
  try {
    const regExp = new RegExp(`^${source}$`, unicode ? "u" : "");
    // Engines compile on first use, once for narrow and once for wide strings, and only then find a pattern too large.
    for (const text of ["", "\u0100"]) regExp.test(text);
    return regExp;
  } catch (cause) {
    throw tooLongToWrite(cause);
  }
}
