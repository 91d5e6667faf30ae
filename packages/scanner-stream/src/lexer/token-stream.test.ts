import { settle } from "@chunkproof/core/internal";
import { Dfa } from "@chunkproof/regex-dfa";
import { checkFlow, checkMachine, checkStream, cutEvery, itemsPerChunk, runSync } from "@chunkproof/test-kit";
import { describe, expect, test } from "vitest";
import { Lexer, type Rules, type Token, type TokenOptions, TokenStream } from "../index.ts";

const NUMBERS = { number: /\d+(\.\d+)?/, dot: "." };
const MUNCH = { run: /x+y/, x: "x" };
const STRINGS = { short: /"[^"\n]*"/, long: /""".*?"""/s };
const WORDS = { word: /\w+/, space: { match: /\s+/, skip: true }, string: /"[^"\n]*"/ };

const brief = (tokens: readonly Token[]): string =>
  tokens.map(({ type, text }) => `${type}:${text}`).join(" ");

interface Row {
  readonly rules: Rules;
  readonly options?: TokenOptions;
  readonly input: string;
  readonly tokens: string;
  /** The code and offset. */
  readonly error?: string;
}

test.each<Row>([
  { rules: NUMBERS, input: "", tokens: "" },
  { rules: NUMBERS, input: "7.5", tokens: "number:7.5" },
  { rules: NUMBERS, input: "7..", tokens: "number:7 dot:. dot:." },
  { rules: MUNCH, input: "xxxy", tokens: "run:xxxy" },
  { rules: MUNCH, input: "xxx", tokens: "x:x x:x x:x" },
  { rules: { go: /go/i, x: "x" }, input: "GOx", tokens: "go:GO x:x" },
  { rules: { go: /go/i, x: "x" }, input: "X", tokens: "", error: "UNEXPECTED_INPUT 0" },
  { rules: STRINGS, input: '"""a\nb"""', tokens: 'long:"""a\nb"""' },
  { rules: { first: /a|ab/, b: "b" }, input: "ab", tokens: "first:a b:b" },
  { rules: { list: ["a", "ab"], b: "b" }, input: "ab", tokens: "list:ab" },
  {
    rules: { dfa: Dfa.fromPattern(/a|a😀/u), half: /./ },
    input: "a😀😀",
    tokens: "dfa:a😀 half:\ud83d half:\ude00",
  },
  { rules: { face: ["😀"], letter: /\p{L}/u }, input: "😀𝒜", tokens: "face:😀 letter:𝒜" },
  { rules: { unit: /(?<=\d)px/, other: /./ }, input: "1pxpx", tokens: "other:1 unit:px other:p other:x" },
  { rules: { first: /^a/ }, input: "a", tokens: "first:a" },

  { rules: WORDS, input: 'a "bc', tokens: "word:a", error: "TRUNCATED 2" },
  { rules: WORDS, input: 'a "bc\n', tokens: "word:a", error: "UNEXPECTED_INPUT 2" },
  { rules: WORDS, input: "a @", tokens: "word:a", error: "UNEXPECTED_INPUT 2" },
  { rules: { a: /a(?=bc)/ }, input: "ab", tokens: "", error: "TRUNCATED 0" },
  { rules: { a: /a(?=bc)/ }, input: "abx", tokens: "", error: "UNEXPECTED_INPUT 0" },
  { rules: { a: "a", long: "abcd", bc: "bcx" }, input: "abc", tokens: "a:a", error: "TRUNCATED 1" },
  { rules: { a: "a", long: "abcd", bx: "bx" }, input: "abc", tokens: "a:a", error: "UNEXPECTED_INPUT 1" },

  { rules: WORDS, options: { errorToken: "bad" }, input: "a@😀#b @", tokens: "word:a bad:@😀# word:b bad:@" },
  { rules: WORDS, options: { errorToken: "bad" }, input: '@ @"b', tokens: 'bad:@ bad:@" word:b' },

  { rules: WORDS, options: { maxLength: 3 }, input: 'abc abc "é"', tokens: 'word:abc word:abc string:"é"' },
  { rules: WORDS, options: { maxLength: 3 }, input: "a abcd", tokens: "word:a", error: "LIMIT 2" },
  { rules: WORDS, options: { maxLength: 3 }, input: 'a "bc', tokens: "word:a", error: "TRUNCATED 2" },
  { rules: WORDS, options: { maxLength: 3 }, input: 'ab "bcd', tokens: "word:ab", error: "LIMIT 3" },
  { rules: WORDS, options: { maxLength: 4 }, input: 'a "bcde', tokens: "word:a", error: "LIMIT 2" },
  {
    rules: WORDS,
    options: { maxLength: 3, errorToken: "bad" },
    input: "a@@@@",
    tokens: "word:a",
    error: "LIMIT 1",
  },
])("$input gives $tokens, then $error", async ({ rules, options, input, tokens, error }) => {
  const lexer = new Lexer(rules);
  const outcome = await checkStream(() => new TokenStream(lexer, options), input);
  expect(brief(outcome.items)).toBe(tokens);
  expect(outcome.error && `${outcome.error.code} ${outcome.error.offset}`).toBe(error);
});

test("TRUNCATED also holds where earlier attempts have shown the text to be a dead end", () => {
  const lexer = new Lexer({ a: "a", run: /[ax]+y/ });
  const { items, error } = checkMachine(() => new TokenStream(lexer), `aaaa${"x".repeat(200)}`);
  expect(items).toHaveLength(4);
  expect(error).toMatchObject({ code: "TRUNCATED", offset: 4 });
});

test("tokens found in bulk are those found one by one, up to a token that is too long", () => {
  const lexer = new Lexer({ ...WORDS, cr: "\r", lf: "\n", space: { match: / +/, skip: true }, dot: "." });
  const text = `${'a.bc "é😀".\r\n d\r.\n\n'.repeat(100)}${"e".repeat(3001)} f`;
  const { items, error } = checkMachine(() => new TokenStream(lexer, { maxLength: 3000 }), text);
  expect(items).toHaveLength(1200);
  expect(error).toMatchObject({ code: "LIMIT", offset: 1900, line: 401, column: 1 });
});

test("errors say what and where", () => {
  expect(() => new Lexer(WORDS).tokenize("a\r\n b\u0007")).toThrow(
    'no rule matches the text that starts with "\\u0007"; add one, or set errorToken (line 2, column 3)',
  );
  expect(() => new Lexer(WORDS).tokenize('a\n"b')).toThrow(/ends inside a token .* \(line 2, column 1\)/);
});

test("the tokens before bad bytes are delivered", async () => {
  const lexer = new Lexer(WORDS);
  const { items, error } = await checkStream(() => new TokenStream(lexer), Uint8Array.of(97, 32, 98, 0xff));
  expect(brief(items)).toBe("word:a");
  expect(error).toMatchObject({ code: "ENCODING", offset: 3 });
});

test.each<{ rules: Rules; chunks: string[]; tokens: string[] }>([
  { rules: { tag: /\[\w*\]/ }, chunks: ["[p]", "[", "]"], tokens: ["tag:[p]", "", "tag:[]"] },
  { rules: NUMBERS, chunks: ["7.", ".", "7"], tokens: ["", "number:7 dot:. dot:.", ""] },
  { rules: STRINGS, chunks: ['""', '"a\nb"""'], tokens: ["", 'long:"""a\nb"""'] },
  { rules: WORDS, chunks: ["@", "@a", " "], tokens: ["", "bad:@@", "word:a"] },
])("tokens leave at once: $chunks", ({ rules, chunks, tokens }) => {
  expect(itemsPerChunk(new TokenStream(new Lexer(rules), { errorToken: "bad" }), chunks).map(brief)).toEqual(
    tokens,
  );
});

test("backpressure, cancellation and a failing source", async () => {
  await checkFlow(() => new TokenStream(new Lexer(WORDS)), "one two");
});

describe("modes", () => {
  const templates = Lexer.withModes({
    code: { name: /\w+/, tick: { match: "`", push: "text" }, close: { match: "}", pop: true } },
    text: { chars: /[^`{]+/, open: { match: "{", push: "code" }, tock: { match: "`", pop: true } },
  });

  test("push and pop nest", async () => {
    const { items } = await checkStream(() => new TokenStream(templates), "a`b {c`d`}`");
    expect(brief(items)).toBe("name:a tick:` chars:b  open:{ name:c tick:` chars:d tock:` close:} tock:`");
  });

  test("a long text gives what its parts give", () => {
    const part = `${"a".repeat(40)}\`b\n{c}é\``;
    const { items } = checkMachine(() => new TokenStream(templates), part.repeat(300));
    expect(brief(items)).toBe(
      Array(300)
        .fill(brief(templates.tokenize(part)))
        .join(" "),
    );
    expect(items.at(-1)).toMatchObject({ line: 301, column: 5 });
  });

  test("a skipped rule can move, and a lookbehind sees another mode's text", async () => {
    const lexer = Lexer.withModes({
      one: { x: /[ax]/, dash: { match: "-", next: "two", skip: true } },
      two: { after: /(?<=ax*-)y/, y: "y" },
    });
    expect(brief((await checkStream(() => new TokenStream(lexer), "ax-yy")).items)).toBe(
      "x:a x:x after:y y:y",
    );
    expect(checkMachine(() => new TokenStream(lexer), `a${"x".repeat(3000)}-y`).items.at(-1)!.type).toBe(
      "after",
    );
  });

  test("a pop without a push is an error at its token", async () => {
    const { items, error } = await checkStream(() => new TokenStream(templates), "ab}");
    expect(brief(items)).toBe("name:ab");
    expect(error).toMatchObject({ code: "UNEXPECTED_INPUT", offset: 2 });
  });

  test("nesting has a limit", () => {
    const lexer = new Lexer({ open: { match: "(", push: "main", skip: true } });
    expect(lexer.tokenize("(".repeat(1_000_000))).toEqual([]);
    expect(() => lexer.tokenize("(".repeat(1_000_001))).toThrow(/nested more than .*column 1000001/);
  });

  test("a caller's switch takes back the tokens that were found in advance", () => {
    const lexer = Lexer.withModes({ one: { a: /[a-z]/ }, two: { b: /[a-z]/ } });
    const machine = lexer.createMachine();
    let types = "";
    const push = ({ type, text }: Token): void => {
      types += type;
      if (text === "y") machine.setMode(machine.mode === "one" ? "two" : "one");
    };
    machine.push(`${"x".repeat(99)}y`.repeat(20), { push });
    expect(types).toBe(("a".repeat(100) + "b".repeat(100)).repeat(10));
  });

  test.each([1, 7, Infinity])("a caller switches modes between tokens, in chunks of %d", (size) => {
    const lexer = Lexer.withModes(
      { main: { word: /[a-z]+/, slash: "/" }, raw: { rest: /[^;]*;/ } },
      { errorToken: "bad" },
    );
    const { machine } = new TokenStream(lexer);
    const tokens: Token[] = [];
    const out = {
      push(token: Token): void {
        tokens.push(token);
        if (token.type === "rest") machine.popMode();
        else if (token.type !== "word") machine.pushMode("raw");
      },
    };
    const text = "a/b/c;d@e/f;".repeat(50);
    for (const chunk of cutEvery(text, Math.min(size, text.length)))
      settle(machine, machine.push(chunk, out), out);
    settle(machine, machine.end(out), out);
    expect(brief(tokens)).toBe(Array(50).fill("word:a slash:/ rest:b/c; word:d bad:@ rest:e/f;").join(" "));
    expect(machine.mode).toBe("main");
    expect(() => machine.setMode("missing")).toThrow('there is no mode "missing"');
  });
});

// Quadratic time would take minutes here.
describe("long input", () => {
  test("one token in chunks of 4", () => {
    const text = `+${"0".repeat(10_000)}\n+`;
    expect(runSync(new Lexer({ all: /\+.*\+/s }).createMachine(), cutEvery(text, 4)).items).toMatchObject([
      { text },
    ]);
  });

  test("/x+y/ and x on a run of x", () => {
    expect(new Lexer(MUNCH).tokenize("x".repeat(300_000)).length).toBe(300_000);
  });

  test("an error token of failed attempts that each read to the end", () => {
    const [token] = new Lexer({ run: /x+y/ }).tokenize("x".repeat(200_000), { errorToken: "bad" });
    expect(token!.text.length).toBe(200_000);
  });

  test("the same dead end in two modes", () => {
    const rules = (next: string): Rules => ({ run: /x+y/, x: { match: "x", next } });
    expect(Lexer.withModes({ a: rules("b"), b: rules("a") }).tokenize("x".repeat(200_000)).length).toBe(
      200_000,
    );
  });
});
