/** A WebAssembly module's exports, with views of its memory. */
export class Kernel<Exports> {
  readonly exports: Exports;
  /** The whole memory as bytes. `reserve` replaces it, so do not keep it. */
  bytes!: Uint8Array;
  /** The whole memory as 32-bit words. `reserve` replaces it, so do not keep it. */
  words!: Int32Array;
  readonly #memory: WebAssembly.Memory;

  constructor({ exports }: WebAssembly.Instance) {
    this.exports = exports as Exports;
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#view();
  }

  /** Grows the memory to hold at least `size` bytes. */
  reserve(size: number): void {
    if (size <= this.bytes.length) return;
    this.#memory.grow(Math.ceil((size - this.bytes.length) / 65536));
    this.#view();
  }

  #view(): void {
    this.bytes = new Uint8Array(this.#memory.buffer);
    this.words = new Int32Array(this.#memory.buffer);
  }
}

/**
 * Returns a getter that instantiates an embedded module on first use and reserves `size` bytes.
 * It gives `undefined` where WebAssembly or its SIMD instructions are missing or forbidden.
 * All streams share the instance, so a caller must be done with its memory before it emits an item.
 */
export function lazyKernel<Exports>(base64: string, size = 0): () => Kernel<Exports> | undefined {
  let tried = false;
  let kernel: Kernel<Exports> | undefined;
  return () => {
    if (tried) return kernel;
    tried = true;
    try {
      const text = atob(base64);
      const binary = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
      const loaded = new Kernel<Exports>(new WebAssembly.Instance(new WebAssembly.Module(binary)));
      loaded.reserve(size);
      kernel = loaded;
    } catch {
      // Every kernel has a plain TypeScript twin, which takes over.
    }
    return kernel;
  };
}
