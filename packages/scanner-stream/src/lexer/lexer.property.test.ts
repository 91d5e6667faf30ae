import { Dfa } from "@chunkproof/regex-dfa";
import {
  checkMachine,
  checkProperty,
  oracleRegExp,
  randomFlags,
  randomTameSource,
  randomText,
} from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Lexer, type Matcher, type Rule, type Token, TokenStream } from "../index.ts";

/** A rule's matcher, and the length of its match at a place by other means; 0 if there is none. */
interface PlainRule {
  readonly match: Matcher;
  lengthAt(text: string, offset: number): number;
}

function plainPattern(source: string, flags: string): PlainRule {
  const sticky = oracleRegExp(source, `${flags}y`);
  return {
    match: new RegExp(source, flags),
    lengthAt(text, offset) {
      sticky.lastIndex = offset;
      return sticky.exec(text)?.[0].length ?? 0;
    },
  };
}

function plainList(literals: string[], asDfa: boolean): PlainRule {
  return {
    match: asDfa ? literals.map(Dfa.fromPattern).reduce((all, one) => all.union(one)) : literals,
    lengthAt: (text, offset) =>
      Math.max(...literals.map((literal) => (text.startsWith(literal, offset) ? literal.length : 0))),
  };
}

/** A character before or after makes sure that the pattern cannot match nothing. */
const solid = fc.constantFrom("a", "b", ".", "\\w", "[^a]", "[ab]+", "\\s+?");
const source = fc.oneof(fc.tuple(solid, randomTameSource()), fc.tuple(randomTameSource(), solid));
const literal = fc.string({ unit: fc.constantFrom(..."aab я😀"), minLength: 1, maxLength: 3 });
const plainRule = fc.oneof(
  {
    arbitrary: fc
      .tuple(source, randomFlags("ims"))
      .map(([parts, flags]) => plainPattern(parts.join(""), flags)),
    weight: 3,
  },
  fc.tuple(fc.array(literal, { minLength: 1, maxLength: 4 }), fc.boolean()).map((args) => plainList(...args)),
);
const plainRules = fc.array(plainRule, { minLength: 1, maxLength: 4 });
/** Repeats make it long enough for the kernel. */
const texts = fc.tuple(randomText(24), fc.constantFrom(1, 1, 12)).map(([text, times]) => text.repeat(times));

/**
 * Lexes the whole string, in two modes of which each one's first rule leads to the other. Gives `undefined`
 * where a token ends inside a surrogate pair: the built-in RegExp is no guide to what follows there.
 */
function lexPlainly(modes: readonly PlainRule[][], text: string): Token[] | undefined {
  const spans: { type: string; from: number; to: number }[] = [];
  for (let at = 0, mode = 0; at < text.length; at = spans.at(-1)!.to) {
    if (text.codePointAt(at - 1)! > 0xffff) return undefined;
    const lengths = modes[mode]!.map((rule) => rule.lengthAt(text, at));
    const longest = Math.max(...lengths);
    const rule = lengths.indexOf(longest);
    const to = at + (longest || String.fromCodePoint(text.codePointAt(at)!).length);
    if (longest === 0 && spans.at(-1)?.type === "error") spans.at(-1)!.to = to;
    else spans.push({ type: longest === 0 ? "error" : `${mode}.r${rule}`, from: at, to });
    if (longest > 0 && rule === 0) mode = (mode + 1) % modes.length;
  }
  return spans.map(({ type, from, to }) => {
    const lines = text.slice(0, from).split(/\r\n?|\n/);
    const value = text.slice(from, to);
    return { type, text: value, value, offset: from, line: lines.length, column: lines.at(-1)!.length + 1 };
  });
}

function lexerOf(modes: readonly PlainRule[][]): Lexer {
  const rulesOf = (rules: PlainRule[], mode: number): Record<string, Rule> =>
    Object.fromEntries(
      rules.map(({ match }, i) => [
        `${mode}.r${i}`,
        { match, next: i === 0 ? `m${(mode + 1) % modes.length}` : undefined },
      ]),
    );
  return Lexer.withModes(Object.fromEntries(modes.map((rules, mode) => [`m${mode}`, rulesOf(rules, mode)])));
}

const modeLists = fc.array(plainRules, { minLength: 1, maxLength: 2 });

test("tokens and errors are those of a plain lexer", async () => {
  await checkProperty(
    fc.property(modeLists, texts, (modes, text) => {
      const lexer = lexerOf(modes);
      const tolerant = checkMachine(() => ({ machine: lexer.createMachine({ errorToken: "error" }) }), text);
      const strict = checkMachine(() => ({ machine: lexer.createMachine() }), text);
      const expected = lexPlainly(modes, text);
      if (!expected) return;
      expect(tolerant).toEqual({ items: expected });
      const fault = expected.find(({ type }) => type === "error");
      expect(strict.items).toEqual(fault ? expected.slice(0, expected.indexOf(fault)) : expected);
      expect(strict.error?.offset).toBe(fault?.offset);
    }),
    150,
  );
});

test("so are hundreds of short tokens in a row, which the kernel reads in one call", async () => {
  const usual = fc.string({ unit: fc.constantFrom(..."ab \n"), minLength: 5, maxLength: 20 });
  const unusual = fc.constantFrom("<", "я", "?", "cd", "cde", "c", "b".repeat(300));
  const short = fc.subarray(["a", "b", "ab", "ba", "aa"], { minLength: 1 });
  await checkProperty(
    fc.property(short, fc.array(fc.tuple(usual, unusual), { maxLength: 4 }), (literals, stretches) => {
      const others = [plainList(literals, false), plainList([..."abc \nя", "cde"], false)];
      const modes = [others, [...others, plainPattern("b+", "")]].map((rules) => [
        plainPattern("<", ""),
        ...rules,
      ]);
      const text = stretches.map(([repeated, rare]) => repeated.repeat(40) + rare).join("");
      const lexer = lexerOf(modes);
      // The kernel takes only the transitions that a first reading has built.
      lexer.tokenize(text, { errorToken: "error" });
      expect(lexer.tokenize(text, { errorToken: "error" })).toEqual(lexPlainly(modes, text));
    }),
    40,
  );
});

test("the verdict of maxLength does not depend on the chunks", async () => {
  await checkProperty(
    fc.property(modeLists, texts, fc.integer({ min: 1, max: 6 }), (modes, text, maxLength) => {
      const lexer = lexerOf(modes);
      const { items } = checkMachine(
        () => ({ machine: lexer.createMachine({ errorToken: "error", maxLength }) }),
        text,
      );
      for (const token of items) expect(token.text.length).toBeLessThanOrEqual(maxLength);
    }),
    100,
  );
});

test("a rule is shadowed exactly if it wins in no short text, where short texts are enough", async () => {
  const piece = fc.constantFrom("a", "b", "[ab]", "(?:a|ab)", "b??", "a?", "\\b", "$");
  const look = fc.constantFrom("", "", "(?=ab)", "(?!ab)", "(?!b[ab])", "(?<=ba)", "(?<![ab]a)");
  const small = fc
    .tuple(fc.constantFrom("a", "[ab]"), look, piece)
    .map((parts) => plainPattern(parts.join(""), ""));
  const shortTexts = [""];
  for (const text of shortTexts)
    if (text.length < 5) shortTexts.push(`${text}a`, `${text}b`, `${text}c`, `${text} `);

  await checkProperty(
    fc.property(fc.array(small, { minLength: 2, maxLength: 4 }), (rules) => {
      const losers = new Set(rules.keys());
      for (const text of shortTexts) {
        for (const at of [0, 1]) {
          const lengths = rules.map((rule) => rule.lengthAt(text, at));
          if (lengths.some(Boolean)) losers.delete(lengths.indexOf(Math.max(...lengths)));
        }
      }
      expect(lexerOf([rules]).shadowed).toEqual(Array.from(losers, (rule) => `0.r${rule}`));
    }),
    100,
  );
});

test("positions of dense tokens are right around line ends, wide characters and changes of mode", () => {
  const parts = fc.array(fc.constantFrom(..."aaab  \r\n\né€😀(", "\r\n", "<\r\n\n>"), {
    minLength: 100,
    maxLength: 300,
  });
  return checkProperty(
    fc.property(parts, fc.boolean(), fc.boolean(), (chosen, skipsCr, skipsLf) => {
      const rules = {
        word: /[ab]+/,
        space: { match: / +/, skip: true },
        cr: { match: "\r", skip: skipsCr },
        lf: { match: "\n", skip: skipsLf },
        block: /<[^>]*>/,
        again: { match: "(", next: "main" },
        unit: /[\s\S]/,
      };
      const lexer = Lexer.withModes({ main: rules });
      // The kernel stops at each change of mode, so they must be rare for long queues to form.
      const text = chosen.join("").replace(/\((?!a)/g, "b");
      const skipped = [" ", skipsCr && "\r", skipsLf && "\n"];
      const expected = [...text.matchAll(/[ab]+|<[^>]*>|[\s\S]/g)]
        .filter(([token]) => !skipped.includes(token))
        .map(({ 0: token, index: offset }) => {
          const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
          return [token, offset, lines.length, lines.at(-1).length + 1];
        });
      const { items } = checkMachine(() => new TokenStream(lexer), text);
      expect(items.map((token) => [token.text, token.offset, token.line, token.column])).toEqual(expected);
    }),
    40,
  );
});
