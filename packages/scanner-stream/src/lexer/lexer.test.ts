import { expect, expectTypeOf, test } from "vitest";
import { Lexer, type Token, TokenStream } from "../index.ts";

test("x", () => {
  const lexer = new Lexer(
    {
      space: { match: /\s+/, skip: true },
      keyword: ["if", "else"],
      name: /[a-z]+/i,
      number: { match: /\d+(\.\d+)?/, value: Number },
    },
    { errorToken: "bad" },
  );
  const plain: Lexer = lexer;
  const tokens = lexer.tokenize("if iffy\n 7.5 @@ a");
  expectTypeOf(tokens[0]!.type).toEqualTypeOf<"keyword" | "name" | "number" | "bad">();
  const all: Token[] = plain.tokenize("a");
  const s: TokenStream = new TokenStream(lexer);
  expect(tokens.map((t) => t.value)).toEqual(["if", "iffy", 7.5, "@@", "a"]);
  expect([all.length, s.machine.mode]).toEqual([1, "main"]);
});
