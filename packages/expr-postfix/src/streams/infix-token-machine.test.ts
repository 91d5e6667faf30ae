import type { TextChunk } from "@chunkproof/core";
import { settle } from "@chunkproof/core/internal";
import type { Token } from "@chunkproof/scanner-stream";
import { cutEvery } from "@chunkproof/test-kit";
import { expect, test } from "vitest";
import { lexerFor } from "../syntax/lexer.ts";
import { ASCII_NAME_SOURCE, NAME_SOURCE } from "../syntax/names.ts";
import { InfixTokenMachine } from "./infix-token-machine.ts";

type Lexing = Pick<InfixTokenMachine, "push" | "end" | "resume">;

/** The tokens that each chunk, and then the end, lets go. */
function trace(machine: Lexing, chunks: readonly TextChunk[]): string {
  return JSON.stringify(
    [...chunks, undefined].map((chunk) => {
      const out: Token[] = [];
      settle(machine, chunk === undefined ? machine.end(out) : machine.push(chunk, out), out);
      return out;
    }),
  );
}

const full = (encoding?: string): Lexing => lexerFor(undefined, NAME_SOURCE).createMachine({ encoding });

test("ASCII names give the same tokens at the same moments, for every pair of characters", () => {
  const chars = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  const chunks = chars.flatMap((first) => chars.flatMap((second) => [first, second, "\n"]));
  expect(trace(lexerFor(undefined, ASCII_NAME_SOURCE).createMachine(), chunks)).toBe(trace(full(), chunks));
});

test.each(["1 +\r\ncafé * or² `a é` # é\nnoté", `${"ab + 1\n".repeat(700)}aé`])(
  "the change of lexer does not show, in text %#",
  (text) => {
    for (const size of [1, 3, 7]) {
      for (const chunks of [cutEvery(text, size), cutEvery(new TextEncoder().encode(text), size)])
        expect(trace(new InfixTokenMachine(undefined, {}), chunks)).toBe(trace(full(), chunks));
    }
  },
);

test("low bytes in another encoding may be letters", () => {
  const chunks = [Uint8Array.of(0x30, 0x04)];
  expect(trace(new InfixTokenMachine(undefined, { encoding: "utf-16le" }), chunks)).toContain('"name"');
});
