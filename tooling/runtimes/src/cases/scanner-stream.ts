import { Lexer, Scanner, TokenStream } from "@chunkproof/scanner-stream";
import { bytesOf, type Case, LOG, streamed } from "./case.ts";

const space = { match: /\s+/, skip: true };
const program = (): TokenStream =>
  new TokenStream(
    new Lexer({ space, keyword: ["if"], name: /\p{L}+/u, number: { match: /\d+/, value: Number } }),
  );

export const cases: Case[] = [
  {
    name: "the longest rule wins, and then the first",
    run: () =>
      streamed("if iffé\r\n42", program, (tokens) =>
        tokens.map(({ type, value, line }) => [type, value, line]),
      ),
    expected: [
      ["keyword", "if", 1],
      ["name", "iffé", 1],
      ["number", 42, 2],
    ],
  },
  {
    name: "the tokens before a fault are delivered",
    run: () => streamed("if @", program, (tokens) => tokens.length),
    expected: { before: 1, code: "UNEXPECTED_INPUT", offset: 3 },
  },
  {
    name: "the words of a long text",
    run: () =>
      streamed(
        LOG,
        () => new TokenStream(new Lexer({ space, word: /\S+/ })).batches(),
        (batches) => batches.flat().map(({ text }) => text),
      ),
    expected: LOG.match(/\S+/g),
  },
  {
    name: "Scanner",
    async run() {
      const scanner = new Scanner(bytesOf("12 2.5 rest of it\nend", 1));
      return [
        await scanner.nextInt(),
        await scanner.nextFloat(),
        await scanner.nextLine(),
        await scanner.next(),
      ];
    },
    expected: [12, 2.5, " rest of it", "end"],
  },
];
