// WebAssembly against TypeScript. Where WebAssembly is forbidden, it sets two plain workspaces with different
// leftovers against each other.

import type { Machine } from "@chunkproof/core";
import { checkProperty, cutRandomly, runSync } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DecodeMachine } from "../decode/decode-machine.ts";
import { EncodeMachine } from "../encode/encode-machine.ts";
import {
  damage,
  damages,
  FORMATS,
  hexOf,
  join,
  mixture,
  recipes,
  ZLIB,
  zlibOptions,
} from "./samples.fixture.ts";
import { sharedWorkspace, Workspace } from "./workspace.ts";

const formats = fc.constantFrom(...FORMATS);
const plain = new Workspace();

function expectSame(
  create: (workspace: Workspace) => Machine<Uint8Array, Uint8Array>,
  chunks: Uint8Array[],
): void {
  const [fast, slow] = [sharedWorkspace(), plain].map((workspace) => {
    const { items, error } = runSync(create(workspace), chunks);
    return { chunks: items.map((item) => hexOf(item)), error: error?.message };
  });
  expect(fast).toEqual(slow);
}

test("both encoders emit the same chunks", () =>
  checkProperty(
    fc.property(
      recipes(60_000),
      formats,
      fc.constantFrom("block", "chunk"),
      fc.nat(),
      (recipe, format, flush, seed) =>
        expectSame(
          (workspace) => new EncodeMachine({ format, flush }, workspace),
          cutRandomly(mixture(recipe), seed),
        ),
    ),
    100,
  ));

test("both decoders emit the same chunks and errors", () =>
  checkProperty(
    fc.property(
      recipes(60_000),
      formats,
      fc.option(zlibOptions, { freq: 2 }),
      fc.option(damages, { freq: 2 }),
      fc.oneof(fc.constant(Infinity), fc.nat(60_000)),
      fc.nat(),
      (recipe, format, options, harm, maxOutput, seed) => {
        const bytes = mixture(recipe);
        const file = options
          ? ZLIB[format].deflate(bytes, options)
          : join(runSync(new EncodeMachine({ format }), [bytes]).items);
        const chunks = cutRandomly(harm ? damage(file, harm) : file, seed);
        expectSame((workspace) => new DecodeMachine({ format, maxOutput }, workspace), chunks);
      },
    ),
    300,
  ));
