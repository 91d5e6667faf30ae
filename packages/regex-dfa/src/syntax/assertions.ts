// `^`, `$`, `\b` and `\B`, spelled as lookarounds of one character. The options of a choice exclude each other.

import type { AST } from "@eslint-community/regexpp";
import { choice, sequence, setNode } from "./build.ts";
import type { CharSet } from "./char-set.ts";
import { complement, LINE_TERMINATORS, wordCharacters } from "./classes.ts";
import type { Flags } from "./flags.ts";
import type { Node } from "./tree.ts";

const LF: CharSet = [0x0a, 0x0b];
const CR: CharSet = [0x0d, 0x0e];

export function boundaryNode(syntax: AST.BoundaryAssertion, flags: Flags, lineAnchors: boolean): Node {
  if (syntax.kind === "word") {
    const word = wordCharacters(flags);
    return choice([
      sequence([behind(word), ahead(word, !syntax.negate)]),
      sequence([behind(word, true), ahead(word, syntax.negate)]),
    ]);
  }
  if (lineAnchors) return syntax.kind === "start" ? lineStart(flags) : lineEnd(flags);
  const withinLine = complement(flags.multiline ? LINE_TERMINATORS : [], flags);
  return syntax.kind === "start" ? behind(withinLine, true) : ahead(withinLine, true);
}

/** A line starts only where there is a character, if only its own newline. */
function lineStart(flags: Flags): Node {
  const notLf = complement(LF, flags);
  return choice([
    sequence([behind(notLf, true), ahead(complement([], flags))]),
    sequence([behind(CR), ahead(notLf)]),
  ]);
}

/** The end of the input ends a line only if no newline has done so. */
function lineEnd(flags: Flags): Node {
  return choice([
    ahead(CR),
    sequence([behind(CR, true), ahead(LF)]),
    sequence([behind(complement([...LF, ...CR], flags)), ahead(complement([], flags), true)]),
  ]);
}

function behind(set: CharSet, negate = false): Node {
  return { type: "look", behind: true, negate, body: setNode(set) };
}

function ahead(set: CharSet, negate = false): Node {
  return { type: "look", behind: false, negate, body: setNode(set) };
}
