import { ChunkproofError, collect, compose } from "@chunkproof/core";
import { HuffmanEncodeStream } from "@chunkproof/huffman";
import { LineStream } from "@chunkproof/line-reader";
import { Mask, MaskStream } from "@chunkproof/mask-format";
import { ReplaceStream } from "@chunkproof/regex-dfa";
import { bytesOf, type Case, streamed } from "./case.ts";

export const cases: Case[] = [
  {
    name: "four packages and a foreign stream in one pipeline",
    run: () =>
      streamed("2024/02/29\r\n1999/12/31", () =>
        compose(
          new ReplaceStream("/", ""),
          new HuffmanEncodeStream(),
          new DecompressionStream("gzip"),
          new LineStream(),
          new MaskStream(new Mask("####-##-##")),
        ),
      ),
    expected: ["2024-02-29", "1999-12-31"],
  },
  {
    name: "the packages share one core",
    run: () =>
      collect(bytesOf("too long", 3).pipeThrough(new LineStream({ maxLength: 2 }))).catch(
        (error: unknown) => error instanceof ChunkproofError && error.code,
      ),
    expected: "LIMIT",
  },
];
