// Everything in a pattern that stands for one character, and the classes of the `v` flag, which may hold strings.
// Invariant: under `i`, every set made here is closed under case folding, so set operations need no more care.

import { ChunkproofError } from "@chunkproof/core";
import { quote } from "@chunkproof/core/internal";
import type { AST } from "@eslint-community/regexpp";
import { choice, sequence, setNode } from "./build.ts";
import { foldCase } from "./case-folding.ts";
import { type CharSet, intersect, POINT_END, single, subtract, UNIT_END, unionAll } from "./char-set.ts";
import type { Flags } from "./flags.ts";
import { propertySet } from "./properties.ts";
import type { Node } from "./tree.ts";

export const LINE_TERMINATORS: CharSet = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];
const DIGITS: CharSet = [0x30, 0x3a];
const WORD: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
const SPACES: CharSet = [
  0x09, 0x0e, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030, 0x205f,
  0x2060, 0x3000, 0x3001, 0xfeff, 0xff00,
];

type Operation = AST.ClassIntersection | AST.ClassSubtraction;
type ClassSyntax = AST.CharacterClassElement | AST.CharacterClass | AST.CharacterSet | Operation;

interface Members {
  readonly set: CharSet;
  /** The members that are not one character long, by a key that is the same for all their cases. */
  readonly strings?: ReadonlyMap<string, readonly CharSet[]>;
}

/** Longer strings come first, then single characters, then the empty string. */
export function classNode(syntax: ClassSyntax, flags: Flags): Node {
  const { set, strings } = membersOf(syntax, flags);
  if (!strings?.size) return setNode(set);
  const options = [...strings.values(), ...(set.length > 0 ? [[set]] : [])];
  return choice(options.sort((a, b) => b.length - a.length).map((sets) => sequence(sets.map(setNode))));
}

export function complement(set: CharSet, { unicode }: Flags): CharSet {
  return subtract([0, unicode ? POINT_END : UNIT_END], set);
}

export function wordCharacters(flags: Flags): CharSet {
  return fold(WORD, flags);
}

function fold(set: CharSet, { ignoreCase, unicode }: Flags): CharSet {
  return ignoreCase ? foldCase(set, unicode) : set;
}

function membersOf(syntax: ClassSyntax, flags: Flags): Members {
  switch (syntax.type) {
    case "Character":
      return { set: fold(single(syntax.value), flags) };
    case "CharacterClassRange":
      return { set: fold([syntax.min.value, syntax.max.value + 1], flags) };
    case "CharacterSet":
      return { set: escapeSet(syntax, flags) };
    case "ClassStringDisjunction":
      return unite(syntax.alternatives.map(({ elements }) => stringMember(elements, flags)));
    case "ClassIntersection":
    case "ClassSubtraction":
      return operate(syntax, flags);
    default: {
      const parts = syntax.type === "CharacterClass" ? syntax.elements : [syntax.expression];
      const members = unite(parts.map((part) => membersOf(part, flags)));
      return syntax.negate ? { set: complement(members.set, flags) } : members;
    }
  }
}

function stringMember(characters: readonly AST.Character[], flags: Flags): Members {
  const sets = characters.map(({ value }) => fold(single(value), flags));
  if (sets.length === 1) return { set: sets[0]! };
  return { set: [], strings: new Map([[sets.map((set) => set[0]).join(), sets]]) };
}

function unite(parts: readonly Members[]): Members {
  const strings = new Map<string, readonly CharSet[]>();
  for (const part of parts) for (const [key, sets] of part.strings ?? []) strings.set(key, sets);
  return { set: unionAll(parts.map(({ set }) => set)), strings };
}

/** `a--b--c` nests to the left without any brackets, so this walks down it instead of recursing. */
function operate(operation: Operation, flags: Flags): Members {
  const others: Members[] = [];
  let left: ClassSyntax = operation;
  for (; left.type === "ClassIntersection" || left.type === "ClassSubtraction"; left = left.left) {
    others.push(membersOf(left.right, flags));
  }
  const first = membersOf(left, flags);
  const strings = [...(first.strings ?? [])];
  if (operation.type === "ClassIntersection") {
    return {
      set: others.reduce((set, other) => intersect(set, other.set), first.set),
      strings: new Map(strings.filter(([key]) => others.every((other) => other.strings?.has(key)))),
    };
  }
  const removed = unite(others);
  return {
    set: subtract(first.set, removed.set),
    strings: new Map(strings.filter(([key]) => !removed.strings?.has(key))),
  };
}

function escapeSet(syntax: AST.CharacterSet, flags: Flags): CharSet {
  if (syntax.kind === "any") return complement(flags.dotAll ? [] : LINE_TERMINATORS, flags);
  if (syntax.kind !== "property") {
    const set = syntax.kind === "word" ? wordCharacters(flags) : syntax.kind === "digit" ? DIGITS : SPACES;
    return syntax.negate ? complement(set, flags) : set;
  }
  const set = propertyMembers(syntax);
  if (!syntax.negate) return fold(set, flags);
  // Under `iu`, \P{Lu} matches "A", because it holds "a". The `v` flag mends that by folding first.
  return flags.unicodeSets ? complement(fold(set, flags), flags) : fold(complement(set, flags), flags);
}

function propertyMembers({
  key,
  value,
  strings,
  raw,
  start: offset,
}: AST.UnicodePropertyCharacterSet): CharSet {
  if (strings) {
    throw new ChunkproofError(
      "UNSUPPORTED",
      `${raw} is a property of strings, which is not supported; list the strings in [\\q{…|…}], or build on a property of characters such as \\p{Extended_Pictographic}`,
      { offset },
    );
  }
  const name = value === null ? key : `${key}=${value}`;
  try {
    return propertySet(name);
  } catch (cause) {
    const reason = `this runtime does not know the Unicode property ${quote(name)}; list its characters in a class`;
    throw new ChunkproofError("SYNTAX", reason, { offset, cause });
  }
}
