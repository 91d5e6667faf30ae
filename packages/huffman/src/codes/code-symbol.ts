import { ChunkproofError, type ErrorCode } from "@chunkproof/core";
import { quote } from "@chunkproof/core/internal";

/** What a code can stand for. The number 1 and the string "1" are different symbols. */
export type CodeSymbol = string | number;

/** Numbers ascending, then strings by their UTF-16 code units. */
export function compareSymbols(a: CodeSymbol, b: CodeSymbol): number {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "number" || value == null ? String(value) : `a value of type ${typeof value}`;
}

/** Values for symbols. The keys of a record are strings, as always. */
export type SymbolTable<S extends CodeSymbol> = Iterable<readonly [S, number]> | Readonly<Record<S, number>>;

/** The rows of a table, whose symbols are checked to be valid and distinct. */
export function rowsOf<S extends CodeSymbol>(table: SymbolTable<S>, errorCode: ErrorCode): Map<S, number> {
  const refuse = (reason: string): Error => new ChunkproofError(errorCode, reason);
  if (typeof table !== "object" || table === null) {
    throw refuse(`a table must be a Map, a record or a list of pairs, not ${describe(table)}`);
  }
  const rows = new Map<S, number>();
  for (const row of Symbol.iterator in table ? table : Object.entries(table)) {
    if (!Array.isArray(row) || row.length !== 2) {
      throw refuse(`each row must be a pair of a symbol and a number, not ${describe(row)}`);
    }
    const [symbol, value] = row as [S, number];
    if (typeof symbol !== "string" && !Number.isFinite(symbol)) {
      throw refuse(`a symbol must be a string or a finite number, not ${describe(symbol)}`);
    }
    if (rows.has(symbol)) throw refuse(`the symbol ${describe(symbol)} is listed twice; keep one`);
    rows.set(symbol, value);
  }
  return rows;
}
