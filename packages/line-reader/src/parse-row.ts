// What a line of integers may look like, and what is wrong with one that does not.

import { ChunkproofError, type ErrorCode, type Position } from "@chunkproof/core";
import { quote } from "@chunkproof/core/internal";

/** A cell mark, a quoted cell (perhaps not closed) or a bare word, after any spaces. */
const PART = /\s*(?:([,;])|"([^"]*)("?)|([^\s,;]+))/y;
const INTEGER = /^[+-]?\d+$/;
/** A space that is hardly a separator: before three digits, and either no-break or before a zero. */
const GROUPING_SPACE = /(?<=(?<!\d)\d{1,3})(?:[\u00a0\u202f]\d| 0)\d\d(?!\d)/;
/** A cell that is one number as much of Europe writes it, such as `1 300` or `1,5`. */
const LOCAL_NUMBER = /^[+\u2212-]?(?:\d{1,3}(?:[ \u00a0\u202f]\d{3}){1,5}|\d+)(?:,\d+)?$/;
/** A character that no line of numbers has, or a sign or point where no number has one. */
const NOT_NUMERIC = /[^\d\s,;".+\u2212-]|\d[+\u2212-]|[.+\u2212-](?!\.?\d)|\.\d+\./;
const LARGEST = 2n ** 53n;
const DECIMAL_COMMA =
  "this comma may be inside a number or separate values; write plain integers, with one kind of separator";

export interface RowRules {
  /** Whether the values are bigints or numbers. */
  readonly bigint: boolean;
  readonly maxValues: number;
}

/** The values of a whole line that begins at `start`. */
export function parseRow(
  text: string,
  { bigint, maxValues }: RowRules,
  start: Position,
): (number | bigint)[] {
  const fault = (at: number, reason: string, code: ErrorCode = "UNEXPECTED_INPUT"): ChunkproofError =>
    new ChunkproofError(code, reason, { offset: start.offset + at, line: start.line, column: at + 1 });
  const values: (number | bigint)[] = [];
  let cellIsEmpty = true;
  let emptyCellAt = -1;
  let groupingCommaAt = -1;
  let partedBySpaces = false;
  let partedByMarks = false;

  PART.lastIndex = 0;
  for (let part = PART.exec(text); part; part = PART.exec(text)) {
    const [whole, mark, quoted, closingQuote, bare] = part;
    const at = PART.lastIndex - whole.trimStart().length;
    if (mark) {
      if (cellIsEmpty && values.length > 0 && emptyCellAt < 0) emptyCellAt = at;
      cellIsEmpty = true;
      continue;
    }
    if (closingQuote === "") throw fault(at, "this quote is not closed on its line; close or remove it");
    const word = (bare ?? quoted!.trim()).replace(/^\u2212/, "-"); // The typographic minus.
    if (word === "") continue;
    if (emptyCellAt >= 0) throw fault(emptyCellAt, "an empty cell between values; fill or remove it");
    if (!INTEGER.test(word)) throw fault(at, `${quote(word)} is not an integer; ${adviceFor(word)}`);
    if (!cellIsEmpty && at === part.index)
      throw fault(at, "nothing separates this value from the last; add a space or comma");

    partedBySpaces ||= !cellIsEmpty;
    partedByMarks ||= cellIsEmpty && values.length > 0;
    if (groupingCommaAt < 0 && text[at - 1] === "," && /^\d{3}$/.test(bare ?? "")) groupingCommaAt = at - 1;
    if (partedBySpaces && groupingCommaAt >= 0) throw fault(groupingCommaAt, ambiguous("comma"));
    if (values.length === maxValues)
      throw fault(at, `the row has more than ${maxValues} values; raise maxValues`, "LIMIT");
    const value = bigint ? BigInt(word) : exactNumber(word);
    if (value === undefined)
      throw fault(at, `${quote(word)} is past 2^53; set bigint to read it exactly`, "LIMIT");
    values.push(value);
    cellIsEmpty = false;
  }
  const groupingSpaceAt = partedByMarks && partedBySpaces ? text.search(GROUPING_SPACE) : -1;
  if (groupingSpaceAt >= 0) throw fault(groupingSpaceAt, ambiguous("space"));
  const insideAt = partedByMarks ? separatorInsideNumber(text) : -1;
  if (insideAt < 0) return values;
  throw fault(insideAt, text[insideAt] === "," ? DECIMAL_COMMA : ambiguous("space"));
}

/** Whether a line that is no row of integers is still all numbers, as `1.5 2` is. Such a line is no title. */
export function isNumeric(text: string): boolean {
  return /\d/.test(text) && !NOT_NUMERIC.test(text);
}

/**
 * If each cell of the line can be read as a single number, as in `5;1 300` or `1,5;2`, the place of the first
 * space or comma inside one. Otherwise -1.
 */
function separatorInsideNumber(text: string): number {
  let found = -1;
  for (const { 0: cell, index } of text.matchAll(text.includes(";") ? /[^\s;"][^;"]*/g : /[^\s,"][^,"]*/g)) {
    const number = cell.trimEnd();
    if (!LOCAL_NUMBER.test(number)) return -1;
    const inside = number.search(/[\s,]/);
    if (found < 0 && inside >= 0) found = index + inside;
  }
  return found;
}

function exactNumber(word: string): number | undefined {
  const value = Number(word) || 0; // Never -0.
  if (Number.isSafeInteger(value)) return value;
  // 2^53 + 1 rounds to 2^53, so only the digits can tell them apart.
  return Math.abs(value) === 2 ** 53 && BigInt(word.replace("-", "")) === LARGEST ? value : undefined;
}

function ambiguous(sign: "comma" | "space"): string {
  return `this ${sign} may group thousands or separate values; remove such ${sign}s, or use one kind of separator`;
}

function adviceFor(word: string): string {
  if (word.includes("\0")) return 'if the input is UTF-16, set encoding to "utf-16le" or "utf-16be"';
  if (/^[+-]?\d+[\d\s.,'’_]*\d$/.test(word)) return "write it without a fraction or thousands separators";
  return 'write the digits 0 to 9, with an optional "+" or "-"';
}
