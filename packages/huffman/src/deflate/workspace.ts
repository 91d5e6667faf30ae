// The memory that all byte streams work in, one run at a time.
// Invariant: a stream owns nothing here. It copies in what a run needs, and copies out its state and its
// output before it emits anything, so streams may interleave or nest, and none has anything to free.

import { lazyKernel } from "@chunkproof/core/internal";
import { KERNEL } from "../kernel.generated.ts";
import { WORKSPACE_SIZE } from "./layout.ts";

/** The exports of assembly/index.ts. A `position` is an address counted in bits. */
export interface Kernels {
  foldCrc32(crc: number, from: number, to: number): number;
  adler32(sum: number, from: number, to: number): number;
  countBytes(from: number, to: number): void;
  buildCode(symbols: number, limit: number, address: number): number;
  writeLiterals(from: number, to: number, position: number): number;
  buildTables(): void;
  readSymbols(position: number, end: number, out: number, limit: number, floor: number): number;
}

export class Workspace {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly view: DataView;
  /** Unset where WebAssembly is missing or forbidden. */
  readonly kernels: Kernels | undefined;
  /** The `id` of the code that the decoding tables were last built for. */
  tablesOf = 0;

  constructor(buffer: ArrayBufferLike = new ArrayBuffer(WORKSPACE_SIZE), kernels?: Kernels) {
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.view = new DataView(buffer);
    this.kernels = kernels;
  }
}

const huffmanKernel = /* @__PURE__ */ lazyKernel<Kernels>(KERNEL, WORKSPACE_SIZE);
let shared: Workspace | undefined;

export function sharedWorkspace(): Workspace {
  shared ??= new Workspace(huffmanKernel()?.bytes.buffer, huffmanKernel()?.exports);
  return shared;
}
