// The fast path for an expression that is evaluated again and again under doubles: a register machine.
// Invariant: it gives the evaluator's value or gives up, and the evaluator then finds the value or the error.
// Literals cost nothing, a repeated variable is seldom read again, and no intermediate number is boxed.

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

export interface DoubleProgram {
  /**
   * Four numbers an instruction: the opcode, the register for the result, and those of two operands.
   * Above its low five bits, an opcode holds the index of a name or function, or the target of a jump.
   */
  readonly code: Int32Array;
  /** Numbers, and booleans as 0 and 1. Literals are in place from the start. */
  readonly registers: Float64Array;
  readonly names: readonly string[];
  readonly functions: readonly ((a: number, b: number) => number)[];
  readonly result: number;
  readonly isBoolean: boolean;
  /** Set while it runs, since a variable's getter could evaluate the same expression. */
  busy: boolean;
}

/** Gives `undefined` for anything unusual: a missing variable, a wrong type, a number that is not finite. */
export function runDoubles(
  program: DoubleProgram,
  variables: Variables | undefined,
): number | boolean | undefined {
  if (program.busy) return undefined;
  program.busy = true;
  let finished = false;
  try {
    finished = execute(program, variables);
  } catch {
    // A getter threw. The evaluator will meet the same, and say where.
  }
  program.busy = false;
  if (!finished) return undefined;
  const value = program.registers[program.result]!;
  return program.isBoolean ? value !== 0 : value + 0;
}

function execute(
  { code, registers, names, functions }: DoubleProgram,
  variables: Variables | undefined,
): boolean {
  for (let at = 0; at < code.length; at += 4) {
    const opcode = code[at]!;
    const into = code[at + 1]!;
    const a = registers[code[at + 2]!]!;
    const b = registers[code[at + 3]!]!;
    let result: number;
    switch (opcode & 31) {
      case 0: {
        // `a` is the constant of that name, or else NaN.
        const value = lookUp(variables, names[opcode >> 5]!);
        if (typeof value === "number") result = +value;
        else if (value === ABSENT) result = a;
        else return false;
        break;
      }
      case 1: {
        const value = lookUp(variables, names[opcode >> 5]!);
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
        result = +functions[opcode >> 5]!(a, b);
        break;
      case 17:
        result = a;
        break;
      default:
        if ((a !== 0) === ((opcode & 31) === 19)) at = (opcode >> 5) - 4;
        result = a;
    }
    if (!Number.isFinite(result)) return false;
    registers[into] = result;
  }
  return true;
}
