// Turns steps into a program for the register machine, by running them on registers in place of values.

import type { Callable } from "../callable.ts";
import { digitsOf, nameOf, type Step } from "../syntax/step.ts";
import { type DoubleProgram, LAST, OPCODES } from "./double-program.ts";
import { doubles, round, UNARY_FUNCTIONS } from "./doubles.ts";
import { lookUp } from "./scope.ts";

type Type = "number" | "boolean";
type Opcode = keyof typeof OPCODES;

/** Both 0 and false. */
const ZERO = 0;
/** NaN, for a name that is no constant. */
const MISSING = 1;

/** Gives `undefined` if the types clash, or for a call that is not known to be pure: giving up repeats it. */
export function compileDoubles(
  steps: readonly Step[],
  custom: ReadonlyMap<string, Callable> | undefined,
): DoubleProgram | undefined {
  const compiler = new Compiler();
  for (const step of steps) {
    if (step.op === "call" && custom?.has(nameOf(step.token))) return undefined;
    compiler.take(step);
    if (compiler.failed) return undefined;
  }
  return compiler.finish();
}

class Compiler {
  failed = false;
  readonly #code: number[] = [];
  /** Literals take registers from the bottom, after `ZERO` and `MISSING`, and results from the top. */
  readonly #literals: number[] = [0, NaN];
  #lowestResult = LAST + 1;
  /** The type in each register. A variable's is settled by its first use. */
  readonly #types: (Type | undefined)[] = Array(LAST + 1);
  readonly #stack: number[] = [];
  /** The addresses of the jumps that have no target yet. */
  readonly #jumps: number[] = [];
  /** The variables that have been read on every path. */
  readonly #loaded = new Map<string, number>();
  readonly #names: string[] = [];
  readonly #functions: DoubleProgram["functions"][number][] = [];

  take(step: Step): void {
    const { op } = step;
    if (op === "number") this.#literal(doubles().parse(digitsOf(step.token)), "number");
    else if (op === "true" || op === "false") this.#literal(Number(op === "true"), "boolean");
    else if (op === "name") this.#load(nameOf(step.token));
    else if (op === "+" || op === "-" || op === "*" || op === "/" || op === "%" || op === "^")
      this.#binary(op);
    else if (op === "p") this.#stack.push(this.#pop("number"));
    else if (op === "m") this.#produce("number", "-", ZERO, this.#pop("number"));
    else if (op === "not") this.#produce("boolean", "=", ZERO, this.#pop("boolean"));
    else if (op === "<" || op === "<=" || op === ">" || op === ">=") this.#order(op);
    else if (op === "=" || op === "!=") this.#equality(op);
    else if (op === "and?" || op === "then") this.#jump("jumpIfFalse", this.#pop("boolean"), "boolean");
    else if (op === "or?") this.#jump("jumpIfTrue", this.#pop("boolean"), "boolean");
    else if (op === "else") this.#otherwise();
    else if (op === "and" || op === "or" || (op === "if" && step.arity === 3)) this.#join();
    else if (op === "call") this.#call(nameOf(step.token), step.arity);
    else if (op !== "target" && op !== ":=") this.failed = true;
  }

  finish(): DoubleProgram {
    const code = Int32Array.from(this.#code);
    for (const [at, instruction] of code.entries()) {
      const isLoad = (instruction & 31) === OPCODES.number;
      if (isLoad && this.#types[(instruction >> 5) & LAST] === "boolean")
        code[at]! += OPCODES.boolean - OPCODES.number;
    }
    const result = this.#stack[0]!;
    return {
      code,
      literals: this.#literals,
      names: this.#names,
      functions: this.#functions,
      result,
      isBoolean: this.#types[result] === "boolean",
    };
  }

  #literal(value: number, type: Type): void {
    if (!Number.isFinite(value)) this.failed = true;
    this.#stack.push(this.#register(type, value));
  }

  #load(name: string): void {
    let register = this.#loaded.get(name);
    if (register === undefined) {
      const constant = lookUp(doubles().constants, name);
      const fallback = typeof constant === "number" ? this.#register("number", constant) : MISSING;
      register = this.#register(undefined);
      this.#emit("number", register, fallback, ZERO);
      this.#names[LAST - register] = name;
      if (this.#jumps.length === 0) this.#loaded.set(name, register);
    }
    this.#stack.push(register);
  }

  #binary(opcode: Opcode): void {
    const right = this.#pop("number");
    this.#produce("number", opcode, this.#pop("number"), right);
  }

  #order(op: "<" | "<=" | ">" | ">="): void {
    const [right, left] = [this.#pop("number"), this.#pop("number")];
    if (op === "<" || op === "<=") this.#produce("boolean", op, left, right);
    else this.#produce("boolean", op === ">" ? "<" : "<=", right, left);
  }

  #equality(op: "=" | "!="): void {
    const type = this.#typeAt(-1) ?? this.#typeAt(-2) ?? "number";
    this.#produce("boolean", op, this.#pop(type), this.#pop(type));
  }

  #call(name: string, arity: number): void {
    const pure = name === "round" ? round : lookUp(UNARY_FUNCTIONS, name);
    if ((name === "min" || name === "max") && arity > 1) {
      for (let i = 1; i < arity && !this.failed; i++) this.#binary(name);
    } else if ((name === "abs" || name === "sqrt") && arity === 1) {
      this.#produce("number", name, this.#pop("number"), ZERO);
    } else if (typeof pure === "function" && (arity === 1 || (arity === 2 && name === "round"))) {
      if (arity === 2) this.#binary("call");
      else this.#produce("number", "call", this.#pop("number"), ZERO);
      this.#functions[LAST - this.#stack.at(-1)!] = pure as typeof round;
    } else {
      this.failed = true;
    }
  }

  /** Leaves on the stack the register in which both paths will put their result. */
  #jump(opcode: Opcode, condition: number, type: Type): void {
    this.#jumps.push(this.#code.length);
    this.#produce(type, opcode, condition, ZERO);
  }

  #otherwise(): void {
    const type = this.#typeAt(-1) ?? "number";
    const value = this.#pop(type);
    const result = this.#stack.at(-1)!;
    this.#types[result] = type;
    this.#emit("copy", result, value, ZERO);
    this.#emit("jumpIfFalse", ZERO, ZERO, ZERO);
    this.#land();
    this.#jumps.push(this.#code.length - 1);
  }

  #join(): void {
    const value = this.#pop(this.#typeAt(-2)!);
    this.#emit("copy", this.#stack.at(-1)!, value, ZERO);
    this.#land();
  }

  /** Makes the latest open jump go to the next instruction. */
  #land(): void {
    this.#code[this.#jumps.pop()!]! |= this.#code.length << 23;
  }

  #typeAt(index: number): Type | undefined {
    return this.#types[this.#stack.at(index)!];
  }

  #pop(type: Type): number {
    const register = this.#stack.pop()!;
    this.#types[register] ??= type;
    if (this.#types[register] !== type) this.failed = true;
    return register;
  }

  #register(type: Type | undefined, literal?: number): number {
    const register = literal === undefined ? --this.#lowestResult : this.#literals.push(literal) - 1;
    if (this.#literals.length > this.#lowestResult) this.failed = true;
    this.#types[register] = type;
    return register;
  }

  #produce(type: Type, opcode: Opcode, a: number, b: number): void {
    const result = this.#register(type);
    this.#emit(opcode, result, a, b);
    this.#stack.push(result);
  }

  #emit(opcode: Opcode, result: number, a: number, b: number): void {
    if (this.#code.push(OPCODES[opcode] | (result << 5) | (a << 14) | (b << 23)) > LAST) this.failed = true;
  }
}
