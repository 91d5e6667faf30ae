const PARTS_PER_BLOCK = 1024;

/** Text that arrives in parts. Plain `+=` would keep a 32-byte node for each, even for a single character. */
export class HeldText {
  #blocks = "";
  #parts: string[] = [];

  append(part: string): void {
    if (this.#parts.push(part) === PARTS_PER_BLOCK) this.#blocks = this.take();
  }

  /** Gives the whole text, and forgets it. */
  take(): string {
    const text = this.#blocks + this.#parts.join("");
    this.#blocks = "";
    this.#parts = [];
    return text;
  }
}
