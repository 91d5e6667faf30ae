// Runs steps on a stack, under any arithmetic. This is the definition of what an expression means.
// Invariant: every value on the stack is a boolean, or a number that has passed the arithmetic's `check`.

import { ChunkproofError } from "@chunkproof/core";
import { newItems, quote } from "@chunkproof/core/internal";
import type { Callable, Value } from "../callable.ts";
import { digitsOf, nameOf, type Step } from "../syntax/step.ts";
import { type Arithmetic, checkArithmetic } from "./arithmetic.ts";
import { doubles } from "./doubles.ts";
import { atStep, evaluationError, notAValue, unknown, wrongArity, wrongType } from "./faults.ts";
import { type Functions, functionsOf, readFunctions } from "./functions.ts";
import { ABSENT, type Assigned, lookUp, namesIn, type Variables } from "./scope.ts";

export interface EvaluationOptions<N = number> {
  /** More functions. They hide built-in ones of the same name. */
  readonly functions?: Functions<N>;
  /** The kind of number. The default is doubles. */
  readonly arithmetic?: Arithmetic<N>;
}

/** Arguments are passed on the call stack, which has room for about ten times as many. */
const MAX_ARGUMENTS = 10_000;

/** What follows from an arithmetic alone, and so is worked out once. */
interface Library<N> {
  readonly zero: N;
  readonly functions: ReadonlyMap<string, Callable>;
}

const libraries = /* @__PURE__ */ new WeakMap<object, Library<unknown>>();

function libraryOf<N>(arithmetic: Arithmetic<N>): Library<N> {
  if (!libraries.has(arithmetic)) {
    checkArithmetic(arithmetic);
    const zero = arithmetic.parse("0");
    libraries.set(arithmetic, { zero, functions: functionsOf(arithmetic, zero) });
  }
  return libraries.get(arithmetic) as Library<N>;
}

export class Evaluator<N> {
  readonly arithmetic: Arithmetic<N>;
  /** The caller's functions. */
  readonly functions: ReadonlyMap<string, Callable> | undefined;
  readonly #library: Library<N>;

  constructor({ arithmetic, functions }: EvaluationOptions<N>) {
    this.arithmetic = arithmetic ?? (doubles() as Arithmetic<unknown> as Arithmetic<N>);
    this.functions = functions && readFunctions(functions);
    this.#library = libraryOf(this.arithmetic);
  }

  /** A name is looked for in `assigned`, then in `variables`, then among the constants. */
  run(steps: readonly Step[], variables?: Variables, assigned?: Assigned): Value<N> {
    const math = this.arithmetic;
    // The top of the stack is kept apart: most steps then touch no array.
    const below = newItems<Value<N>>();
    let top: Value<N> = false;
    let step = steps[0]!;
    try {
      for (let next = 0; next < steps.length; ) {
        step = steps[next++]!;
        switch (step.op) {
          case "number":
            below.push(top);
            top = math.check(math.parse(digitsOf(step.token)));
            break;
          case "name":
            below.push(top);
            top = this.#read(step, variables, assigned);
            break;
          case "*":
          case "+":
          case "-":
          case "/":
          case "%":
          case "^": {
            const right = asNumber(top, step);
            top = math.check(this.#calculate(step, asNumber(below.pop()!, step), right));
            break;
          }
          case "<":
          case ">":
          case "<=":
          case ">=":
          case "=":
          case "!=":
            top = this.#compare(step, below.pop()!, top);
            break;
          case "m":
            top = math.check(math.negate(asNumber(top, step)));
            break;
          case "call":
          case "custom":
            below.push(top);
            top = this.#call(step, below.splice(below.length - step.arity));
            break;
          case "and?":
          case "or?":
            if (asBoolean(top, step) === (step.op === "or?")) next = step.target;
            else top = below.pop()!;
            break;
          case "and":
          case "or":
            asBoolean(top, step);
            break;
          case "not":
            top = !asBoolean(top, step);
            break;
          case "p":
            asNumber(top, step);
            break;
          case "true":
          case "false":
            below.push(top);
            top = step.op === "true";
            break;
          case "then":
            if (!asBoolean(top, step)) next = step.target;
            top = below.pop()!;
            break;
          case "else":
            next = step.target;
            break;
          case "if":
            if (step.arity !== 3) throw wrongArity(step, 3, 3);
        }
      }
    } catch (error) {
      throw atStep(error, step);
    }
    return top;
  }

  /** What a name stands for, unchecked, or else `ABSENT`. */
  find(name: string, variables: Variables | undefined, assigned: Assigned | undefined): unknown {
    let value = assigned?.size ? lookUp(assigned, name) : ABSENT;
    if (value === ABSENT) value = lookUp(variables, name);
    return value === ABSENT ? lookUp(this.arithmetic.constants, name) : value;
  }

  /** A function that is not the caller's, and so has no effects. */
  builtIn(name: string): Callable | undefined {
    return this.functions?.has(name) ? undefined : this.#library.functions.get(name);
  }

  #calculate({ op }: Step, a: N, b: N): N {
    const math = this.arithmetic;
    if (op === "*") return math.multiply(a, b);
    if (op === "+") return math.add(a, b);
    if (op === "-") return math.subtract(a, b);
    const { zero } = this.#library;
    const dividesByZero =
      op === "^" ? math.compare(a, zero) === 0 && math.compare(b, zero) < 0 : math.compare(b, zero) === 0;
    if (dividesByZero) throw evaluationError("division by zero");
    return op === "/" ? math.divide(a, b) : op === "%" ? math.remainder(a, b) : math.power(a, b);
  }

  #compare(step: Step, a: Value<N>, b: Value<N>): boolean {
    const { op } = step;
    if (typeof a === "boolean" && (op === "=" || op === "!="))
      return (a === asBoolean(b, step)) === (op === "=");
    const order = this.arithmetic.compare(asNumber(a, step), asNumber(b, step));
    if (order === 0) return op === "=" || op === "<=" || op === ">=";
    return op === "!=" || (order < 0 ? op === "<" || op === "<=" : op === ">" || op === ">=");
  }

  #read(step: Step, variables: Variables | undefined, assigned: Assigned | undefined): Value<N> {
    const name = nameOf(step.token);
    const value = this.find(name, variables, assigned);
    if (value === ABSENT) {
      if (name !== "if" && !this.#findFunction(name))
        throw unknown("name", name, [assigned, variables, this.arithmetic.constants].map(namesIn));
      throw evaluationError(`${quote(name)} is a function; give it arguments in brackets`);
    }
    if (typeof value === "number" && !Number.isFinite(value)) throw notAValue(step, value);
    return this.#admit(value, step);
  }

  #call(step: Step, args: Value<N>[]): Value<N> {
    const name = nameOf(step.token);
    const callable = step.operator?.callable ?? this.#findFunction(name);
    if (!callable)
      throw unknown("function", name, [this.functions?.keys() ?? [], this.#library.functions.keys(), ["if"]]);
    const { least, most, accepts } = callable;
    if (args.length < least || args.length > most) throw wrongArity(step, least, most);
    if (args.length > MAX_ARGUMENTS)
      throw new ChunkproofError("LIMIT", `a call has more than ${MAX_ARGUMENTS} arguments; split it up`);
    for (const arg of args) {
      if (accepts !== "any" && (typeof arg === "boolean") !== (accepts === "boolean"))
        throw wrongType(step, accepts);
    }
    return this.#admit(callable.call(args), step);
  }

  #findFunction(name: string): Callable | undefined {
    return this.functions?.get(name) ?? this.#library.functions.get(name);
  }

  /** Lets in a value from outside. */
  #admit(value: unknown, step: Step): Value<N> {
    if (this.arithmetic.isNumber(value)) return this.arithmetic.check(value);
    if (typeof value === "boolean") return value;
    throw notAValue(step, value);
  }
}

function asNumber<N>(value: Value<N>, step: Step): N {
  if (typeof value === "boolean") throw wrongType(step, "number");
  return value;
}

function asBoolean(value: unknown, step: Step): boolean {
  if (typeof value !== "boolean") throw wrongType(step, "boolean");
  return value;
}
