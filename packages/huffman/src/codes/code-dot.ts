import type { Codeword } from "./canonical-code.ts";
import type { CodeSymbol } from "./code-symbol.ts";

/** The tree of a code in Graphviz's language. */
export function codeToDot(codewords: ReadonlyMap<CodeSymbol, Codeword>): string {
  const lines = ["digraph code {", "  ordering=out;", "  node [shape=point];", "  n0;"];
  // Codes come in ascending order, so each leaves the path to the last one for good.
  const path = [0];
  let previous = "";
  let nodes = 0;
  for (const [symbol, { bits }] of codewords) {
    let depth = 0;
    while (bits[depth] === previous[depth]) depth++;
    for (; depth < bits.length; depth++) {
      path[depth + 1] = ++nodes;
      lines.push(`  n${path[depth]} -> n${nodes} [label="${bits[depth]}"];`);
    }
    lines.push(`  n${nodes} [shape=box, label="${label(symbol)}\\n${bits}"];`);
    previous = bits;
  }
  return `${lines.join("\n")}\n}\n`;
}

/** The symbol as JSON, with all that Graphviz would interpret escaped. */
function label(symbol: CodeSymbol): string {
  return JSON.stringify(symbol).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
}
