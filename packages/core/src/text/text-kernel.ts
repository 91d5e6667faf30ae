// The memory layout and exports of assembly/index.ts.

import { KERNEL } from "../kernel.generated.ts";
import { type Kernel, lazyKernel } from "../load-kernel.ts";

interface TextExports {
  skipValid(from: number, to: number): number;
  skipAscii(from: number, to: number): number;
  findAsciiRun(from: number, to: number, length: number): number;
  toUtf16(from: number, to: number, out: number): number;
  indexBlocks(from: number, blocks: number, units: number, breaks: number, out: number): void;
}

/** Shorter input is quicker in plain code; longer input does not fit. */
const LEAST = 128;
export const CAPACITY = 1 << 18;

/** Where the input lies. The bytes just before it stay zero, so a look back from its start sees ASCII. */
export const INPUT = 8192;
export const OUTPUT: number = INPUT + CAPACITY + 64;

const textKernel = /* @__PURE__ */ lazyKernel<TextExports>(KERNEL, OUTPUT + 2 * CAPACITY + 64);

/** Copies `bytes` into the kernel and returns it, unless plain code should do the job. */
export function loadText(bytes: Uint8Array): Kernel<TextExports> | undefined {
  if (bytes.length < LEAST || bytes.length > CAPACITY) return undefined;
  const kernel = textKernel();
  kernel?.bytes.set(bytes, INPUT);
  return kernel;
}
