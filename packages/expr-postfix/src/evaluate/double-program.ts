// The fast path for an expression that is evaluated again and again under doubles: a register machine.
// Invariant: it gives the evaluator's value or gives up, and the evaluator then finds the value or the error.
// Literals are parsed once, a repeated variable is seldom read again, and no intermediate number is boxed.

import { ABSENT, lookUp, type Variables } from "./scope.ts";

/** The opcodes. `runDoubles` repeats them as literals, because only then is its switch a jump table. */
export const OPCODES = {
  number: 0,
  boolean: 1,
  "+": 2,
  "-": 3,
  "*": 4,
  "/": 5,
  "%": 6,
  "^": 7,
  "<": 8,
  "<=": 9,
  "=": 10,
  "!=": 11,
  min: 12,
  max: 13,
  abs: 14,
  sqrt: 15,
  call: 16,
  copy: 17,
  jumpIfFalse: 18,
  jumpIfTrue: 19,
} as const;

/** The last register and the furthest jump, which is all that nine bits hold. */
export const LAST = 511;

export interface DoubleProgram {
  /**
   * From the low bits up, an instruction is its opcode (5 bits), the register for the result, and those of two
   * operands (9 bits each). A jump has its target in place of the second.
   */
  readonly code: Int32Array;
  /** The values of the lowest registers. */
  readonly literals: readonly number[];
  /** What a load reads and what a call calls, by how far its result's register is from the last. */
  readonly names: readonly string[];
  readonly functions: readonly ((a: number, b: number) => number)[];
  readonly result: number;
  readonly isBoolean: boolean;
}

/** Numbers, and booleans as 0 and 1. With one array for all programs, V8 needs no bounds checks. */
const registers = /* @__PURE__ */ new Float64Array(LAST + 1);
/** Set while a program runs, since a variable's getter could evaluate an expression too. */
let busy = false;

/** Gives `undefined` for anything unusual: a missing variable, a wrong type, a number that is not finite. */
export function runDoubles(
  program: DoubleProgram,
  variables: Variables | undefined,
): number | boolean | undefined {
  if (busy) return undefined;
  busy = true;
  let finished = false;
  try {
    finished = execute(program, variables);
  } catch {
    // A getter threw. The evaluator will meet the same, and say where.
  }
  busy = false;
  if (!finished) return undefined;
  const value = registers[program.result]!;
  return program.isBoolean ? value !== 0 : value + 0;
}

/** It has 511 for `LAST`, since V8 does not treat an export as a constant. */
function execute(
  { code, literals, names, functions }: DoubleProgram,
  variables: Variables | undefined,
): boolean {
  for (let i = 0; i < literals.length; i++) registers[i] = literals[i]!;
  for (let at = 0; at < code.length; at++) {
    const instruction = code[at]!;
    const into = (instruction >> 5) & 511;
    const a = registers[(instruction >> 14) & 511]!;
    const b = registers[instruction >>> 23]!;
    let result: number;
    switch (instruction & 31) {
      case 0: {
        // `a` is the constant of that name, or else NaN.
        const value = lookUp(variables, names[511 - into]!);
        if (typeof value === "number") result = +value;
        else if (value === ABSENT) result = a;
        else return false;
        break;
      }
      case 1: {
        const value = lookUp(variables, names[511 - into]!);
        if (typeof value !== "boolean") return false;
        result = value ? 1 : 0;
        break;
      }
      case 2:
        result = a + b;
        break;
      case 3:
        result = a - b;
        break;
      case 4:
        result = a * b;
        break;
      case 5:
        result = a / b;
        break;
      case 6:
        result = a % b;
        break;
      case 7:
        result = a ** b;
        break;
      case 8:
        result = a < b ? 1 : 0;
        break;
      case 9:
        result = a <= b ? 1 : 0;
        break;
      case 10:
        result = a === b ? 1 : 0;
        break;
      case 11:
        result = a !== b ? 1 : 0;
        break;
      case 12:
        result = Math.min(a, b);
        break;
      case 13:
        result = Math.max(a, b);
        break;
      case 14:
        result = Math.abs(a);
        break;
      case 15:
        result = Math.sqrt(a);
        break;
      case 16:
        result = +functions[511 - into]!(a, b);
        break;
      case 17:
        result = a;
        break;
      default:
        if ((a !== 0) === ((instruction & 31) === 19)) at = (instruction >>> 23) - 1;
        result = a;
    }
    if (!Number.isFinite(result)) return false;
    registers[into] = result;
  }
  return true;
}
