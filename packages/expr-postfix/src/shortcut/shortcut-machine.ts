// The fast path from text to values: it stands for a PostfixMachine and an EvaluateMachine together.
// Invariant: plain arithmetic that lies whole in a run is worked out there, with no Token and no Expression.
// All else, every fault included, goes the long way through the two machines, one expression at a time.

import type { Machine, Output, Status } from "@chunkproof/core";
import type { Token } from "@chunkproof/scanner-stream";
import { TokenRun } from "@chunkproof/scanner-stream/internal";
import type { Value } from "../callable.ts";
import { doubles } from "../evaluate/doubles.ts";
import type { Expression } from "../expression.ts";
import { EvaluateMachine } from "../streams/evaluate-machine.ts";
import { PostfixMachine } from "../streams/postfix-machine.ts";
import { PlainArithmetic } from "./plain-arithmetic.ts";

const MAX_CREDIT = 10_000;
/** What a token outside a run earns, so that runs are tried again now and then. */
const RECOVERY = 1 / 16;

export function shortcutFor(postfix: unknown, evaluate: unknown): ShortcutMachine | undefined {
  if (!(postfix instanceof PostfixMachine && evaluate instanceof EvaluateMachine)) return undefined;
  const { arithmetic } = evaluate.evaluatorFor(postfix.dialect);
  return arithmetic === doubles() ? new ShortcutMachine(postfix, evaluate) : undefined;
}

export class ShortcutMachine implements Machine<Token | TokenRun, Value> {
  readonly #postfix: PostfixMachine<number>;
  readonly #evaluate: EvaluateMachine<number>;
  readonly #plain: PlainArithmetic;
  /** A call to `#postfix` gives one expression, or pauses, or does neither. */
  readonly #parsed: Expression[] = [];
  #postfixPaused = false;
  /** The run that is being read, and the index of its next match. */
  #run: TokenRun | undefined;
  #next = 0;
  /** The matches in runs that were plain, less those that were not. */
  #credit = MAX_CREDIT;

  constructor(postfix: PostfixMachine<number>, evaluate: EvaluateMachine<number>) {
    this.#postfix = postfix;
    this.#evaluate = evaluate;
    this.#plain = new PlainArithmetic(evaluate.evaluatorFor(postfix.dialect), evaluate);
  }

  /** Whether runs are worth having. A token takes longer to get from a run than from the lexer. */
  get wantsRuns(): boolean {
    return this.#credit > 0;
  }

  push(item: Token | TokenRun, out: Output<Value>): Status {
    if (!(item instanceof TokenRun)) {
      if (this.#credit <= 0) this.#credit += RECOVERY;
      return this.#handOn(this.#postfix.push(item, this.#parsed), out);
    }
    this.#run = item;
    this.#next = 0;
    this.#plain.refresh();
    return this.#readRun(item, out);
  }

  end(out: Output<Value>): Status {
    return this.#handOn(this.#postfix.end(this.#parsed), out);
  }

  resume(out: Output<Value>): Status {
    const status = this.#postfixPaused
      ? this.#handOn(this.#postfix.resume(this.#parsed), out)
      : this.#evaluate.resume();
    return status ?? (this.#run && this.#readRun(this.#run, out));
  }

  #handOn(status: Status, out: Output<Value>): Status {
    this.#postfixPaused = status === "paused";
    return this.#parsed.length === 0 ? status : this.#evaluate.push(this.#parsed.pop()!, out);
  }

  #readRun(run: TokenRun, out: Output<Value>): Status {
    const { maxTokens, maxLength } = this.#postfix.dialect;
    const isWithinLimits = run.length <= maxTokens && run.text.length <= maxLength;
    while (this.#next < run.length) {
      const end = isWithinLimits && this.#postfix.isIdle ? this.#calculate(run) : undefined;
      if (end === undefined) {
        this.#credit--;
        const token = run.tokenAt(this.#next++);
        if (token && this.push(token, out)) return "paused";
      } else {
        this.#credit = Math.min(MAX_CREDIT, this.#credit + end - this.#next);
        this.#next = end;
        const { value } = this.#plain;
        out.push(value);
      }
    }
    this.#run = undefined;
  }

  #calculate(run: TokenRun): number | undefined {
    try {
      return this.#plain.calculate(run, this.#next);
    } catch {
      // A proxy threw. The evaluator will meet the same, and say where.
      return undefined;
    }
  }
}
