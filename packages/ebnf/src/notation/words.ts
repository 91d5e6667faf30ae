// Cuts a grammar into words, without its comments and rule numbers.

import { ChunkproofError, type Position } from "@chunkproof/core";
import { quote, settle } from "@chunkproof/core/internal";
import { Lexer, type Token } from "@chunkproof/scanner-stream";
import { MAX_PARTS, overLimit } from "../limits.ts";

const NAME = String.raw`[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w.\u00c0-\u1fff\u3040-\ud7ff]*`;
const RULE_NUMBER = /^\[\d+[a-z]*\]$/;

/** What to say of text that is no word, by how it starts. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^["']/, "close the literal on the same line; a backslash escapes nothing"],
  [/^\[/, 'close the class with "]" on the same line'],
  [/^(\/\*|\(\*)/, "close the comment"],
  [/^#/, 'write a character as #xN, and start a comment with "# "'],
  [/^[:=]/, 'a rule is written "name ::= expression"'],
  [/^[;,.]/, "W3C notation has no separators or terminators; remove it, or put it in quotes"],
  [/^[{}]/, 'write a repetition as "( … )*"'],
  [/^@/, "the directives are @terminals and @pass"],
  [/^[‘’“”]/, "use straight quotes"],
  [/^/, "put literal text in quotes"],
];

let lexer: Lexer | undefined;

export function readWords(text: string): Token[] {
  lexer ??= new Lexer({
    space: { match: /\s+/, skip: true },
    comment: { match: /\/\*.*?\*\/|\(\*.*?\*\)|(?:\/\/|#(?!x))[^\r\n]*/s, skip: true },
    constraint: { match: /\[\s*(?:wfc|vc): [^\]]*\]/i, skip: true },
    directive: /@terminals\b|@pass\b/,
    operator: ["::=", "|", "-", "?", "*", "+", "(", ")"],
    name: new RegExp(`${NAME}|<${NAME}>`),
    literal: /"[^"\r\n]*"|'[^'\r\n]*'/,
    character: /#x[0-9a-fA-F]+/,
    class: /\[[^\]\r\n]*\]/,
    stray: /\/\*|\(\*|./su,
  });
  const words: Token[] = [];
  const out = { push: (word: Token) => words.push(checked(word, words.length)) };
  const machine = lexer.createMachine();
  settle(machine, machine.push(text, out), out);
  settle(machine, machine.end(out), out);
  return withoutRuleNumbers(words);
}

function checked(word: Token, count: number): Token {
  if (count === MAX_PARTS)
    throw overLimit(`the grammar has more than ${MAX_PARTS} parts; split it`, positionOf(word));
  if (word.type !== "stray") return word;
  const [, advice] = ADVICE.find(([start]) => start.test(word.text))!;
  throw new ChunkproofError("SYNTAX", `unexpected ${quote(word.text)}; ${advice}`, positionOf(word));
}

/**
 * `[12]` before `name ::=` may be the rule's number, or a class that ends the rule before. It is a number
 * where no class could stand, or on two of three signs: it starts a line, it shares its line with the
 * name, and the first rule has a number.
 */
function withoutRuleNumbers(words: readonly Token[]): Token[] {
  const mayBeNumber = (at: number): boolean =>
    words[at + 2]?.text === "::=" && RULE_NUMBER.test(words[at]?.text ?? "");
  const isNumbered = mayBeNumber(words.findIndex(({ text }) => text === "::=") - 2);
  return words.filter((word, at) => {
    if (!mayBeNumber(at)) return true;
    const before = words[at - 1];
    if (!before || before.text === "@terminals") return false;
    const signs = [before.line < word.line, word.line === words[at + 1]!.line, isNumbered];
    return signs.filter(Boolean).length < 2;
  });
}

export function positionOf({ offset, line, column }: Position): Position {
  return { offset, line, column };
}
