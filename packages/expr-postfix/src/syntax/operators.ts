import { ChunkproofError } from "@chunkproof/core";
import { choiceOption, quote } from "@chunkproof/core/internal";
import { type Callable, type Implementation, toCallable } from "../callable.ts";
import { isFreeName } from "./names.ts";

/** An operator of the caller's own. */
export type OperatorDefinition<N = number> = Implementation<N> & {
  /** Higher binds tighter: `or` 10, `and` 20, `not` 30, comparisons 40, `+` 50, `*` 60, signs 70, `^` 80. */
  readonly precedence: number;
  /** The default is `"infix"`. */
  readonly position?: "infix" | "prefix" | "postfix";
  /** For an infix operator. The default is `"left"`; with `"none"`, a chain is an error. */
  readonly associativity?: "left" | "right" | "none";
};

export type Comparison = "=" | "!=" | "<" | ">" | "<=" | ">=";
type Calculation = "+" | "-" | "*" | "/" | "%" | "^" | "p" | "m";

export interface Operator {
  /** For a built-in operator, its spelling in postfix. */
  readonly op: Comparison | Calculation | "and" | "or" | "not" | ":=" | "custom";
  readonly precedence: number;
  readonly position: "infix" | "prefix" | "postfix";
  readonly associativity: "left" | "right" | "none";
  readonly callable: Callable | undefined;
}

function builtIn(
  op: Operator["op"],
  precedence: number,
  associativity: Operator["associativity"] = "left",
  position: Operator["position"] = "infix",
): Operator {
  return { op, precedence, position, associativity, callable: undefined };
}

export const ASSIGN: Operator = /* @__PURE__ */ builtIn(":=", -Infinity);
export const NOT: Operator = /* @__PURE__ */ builtIn("not", 30, "right", "prefix");
export const PLUS_SIGN: Operator = /* @__PURE__ */ builtIn("p", 70, "right", "prefix");
export const MINUS_SIGN: Operator = /* @__PURE__ */ builtIn("m", 70, "right", "prefix");

let infixByType: ReadonlyMap<string, Operator> | undefined;

/** The built-in infix operators, by the type of their token. */
export function infixOperators(): ReadonlyMap<string, Operator> {
  infixByType ??= new Map(
    [
      builtIn("or", 10),
      builtIn("and", 20),
      ...(["=", "!=", "<", ">", "<=", ">="] as const).map((op) => builtIn(op, 40, "none")),
      ...(["+", "-"] as const).map((op) => builtIn(op, 50)),
      ...(["*", "/", "%"] as const).map((op) => builtIn(op, 60)),
      builtIn("^", 80, "right"),
    ].map((operator) => [operator.op, operator]),
  );
  return infixByType;
}

/** Each type of token that is written with symbols, and its spellings. */
export const SYMBOLS: Readonly<Record<string, string[]>> = {
  "+": ["+"],
  "-": ["-", "−", "–"],
  "*": ["*", "×", "·", "⋅"],
  "/": ["/", "÷"],
  "%": ["%"],
  "^": ["^"],
  "=": ["=", "=="],
  "!=": ["!=", "<>", "≠"],
  "<": ["<"],
  ">": [">"],
  "<=": ["<=", "≤"],
  ">=": [">=", "≥"],
  ":=": [":="],
  "(": ["("],
  ")": [")"],
  ",": [","],
  ";": [";"],
};

export type CustomOperators = ReadonlyMap<string, Operator>;

/** Checks the `operators` option. Gives `undefined` if there are none. */
export function readOperators<N>(
  definitions: Readonly<Record<string, OperatorDefinition<N>>> | undefined,
): CustomOperators | undefined {
  if (definitions === undefined) return undefined;
  const entries = Object.entries(definitions);
  if (entries.length === 0) return undefined;
  return new Map(entries.map(([symbol, definition]) => [symbol, readOperator(symbol, definition)]));
}

function readOperator<N>(symbol: string, definition: OperatorDefinition<N>): Operator {
  const isFreeSymbol =
    /^(?:(?![(),;#`._])[\p{P}\p{S}])+$/u.test(symbol) && !Object.values(SYMBOLS).flat().includes(symbol);
  if (!isFreeSymbol && !isFreeName(symbol)) {
    const advice = "use a word or a run of symbols that has no meaning yet, without ( ) , ; # ` or .";
    throw new ChunkproofError("UNSUPPORTED", `${quote(symbol)} cannot be an operator; ${advice}`);
  }
  if (!Number.isFinite(definition?.precedence)) {
    const advice = 'give a number, such as 60 to bind like "*"';
    throw new ChunkproofError("UNSUPPORTED", `the operator ${quote(symbol)} has no precedence; ${advice}`);
  }
  const position = choiceOption("position", definition.position, ["infix", "prefix", "postfix"]);
  const arity = position === "infix" ? 2 : 1;
  return {
    op: "custom",
    precedence: definition.precedence,
    position,
    associativity: choiceOption("associativity", definition.associativity, ["left", "right", "none"]),
    callable: toCallable(symbol, definition, arity, arity),
  };
}
