// One source of spans to redact: a pattern, or all the literals together.

import type { TextWindow } from "@chunkproof/core/internal";
import type { CompiledPattern } from "../search/compiled-pattern.ts";
import { Searcher } from "../search/searcher.ts";
import type { Literal, LiteralList } from "./literal-list.ts";

export class Finder {
  /** Where the next span starts or, while `end` is unset, the earliest place where one could. */
  start = 0;
  end: number | undefined;
  protected readonly searcher: Searcher;

  constructor(searcher: Searcher) {
    this.searcher = searcher;
  }

  static of({ program, sticky }: CompiledPattern, window: TextWindow): Finder {
    return new Finder(new Searcher(program, window, sticky ? "sticky" : "scan"));
  }

  /** Looks for the next span that is not empty. */
  advance(): void {
    const searcher = this.searcher;
    let finding = searcher.next();
    for (; finding === "match"; finding = searcher.next()) {
      this.start = searcher.matchStart;
      this.end = this.spanEnd();
      if (this.end > this.start) return;
    }
    this.start = finding === "none" ? Infinity : searcher.from;
    this.end = undefined;
  }

  /** The first address that the window must keep for this finder. */
  retain(): number {
    return this.start === Infinity ? Infinity : this.searcher.retain(this.searcher.from);
  }

  protected spanEnd(): number {
    return this.searcher.matchEnd;
  }
}

/** Each literal finds its own matches, which do not overlap one another: `aa` in `aaa` leaves an `a`. */
export class LiteralFinder extends Finder {
  readonly #list: LiteralList;
  readonly #window: TextWindow;
  /** The offset at which each literal's last match ended. */
  readonly #ends = new Map<Literal, number>();

  constructor(list: LiteralList, window: TextWindow) {
    super(new Searcher(list.program, window, "overlap"));
    this.#list = list;
    this.#window = window;
  }

  protected override spanEnd(): number {
    const { matchStart, matchEnd } = this.searcher;
    const window = this.#window;
    const offset = window.offsetAt(matchStart);
    const longest = this.#list.byText.get(window.slice(matchStart, matchEnd))!;
    let length = 0;
    for (let literal: Literal | undefined = longest; literal; literal = literal.prefix) {
      if ((this.#ends.get(literal) ?? 0) > offset) continue;
      this.#ends.set(literal, offset + literal.text.length);
      length ||= literal.text.length;
    }
    if (length === longest.text.length) return matchEnd;
    let end = matchStart;
    for (let i = 0; i < length; i++) end = window.nextUnit(end);
    return end;
  }
}
