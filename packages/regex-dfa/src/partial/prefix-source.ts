// Pattern source for prefixes. Each character may give way to the end of the text, `(?:a|$)(?:b|$)`, so a match
// can stop anywhere. That is exact only if whatever it skips could be matched, which assertions put in doubt.

import { ChunkproofError } from "@chunkproof/core";
import { hasOnlySurrogates, highHalf } from "../language/columns.ts";
import { type CharSet, intersect, POINT_END, rangesOf, UNIT_END, unionAll } from "../syntax/char-set.ts";
import { setSource } from "../syntax/set-source.ts";
import type { Node } from "../syntax/tree.ts";

/** The longest source of a prefix pattern. */
const MAX_SOURCE = 1_000_000;

export function tooLongToWrite(cause?: unknown): ChunkproofError {
  const reason = "the prefixes of this pattern make too large a RegExp; use couldMatch or a cursor instead";
  return new ChunkproofError("LIMIT", reason, cause === undefined ? {} : { cause });
}

/** From `min` to `max` characters of the set, or fewer and then the end, which may come after half of a pair. */
export function setOrEnd(set: CharSet, unicode: boolean, min = 1, max = 1): string {
  const astral = rangesOf(intersect(set, [UNIT_END, POINT_END]));
  const halves = unionAll(astral.map(([from, to]) => [highHalf(from), highHalf(to) + 1]));
  const half = halves.length > 0 ? `${setSource(halves, unicode)}?` : "";
  const source = setSource(set, unicode);
  const fewer = max > 1 ? source + quantifier(0, max - 1) : "";
  return `(?:${source}${quantifier(min, max)}|${fewer}${half}$)`;
}

/** Source in the shape of the tree, or `undefined` if some part of it might be impossible to match. */
export function treePrefixes(root: Node, unicode: boolean): string | undefined {
  /** `first` and `last`: whether the node is sure to be at the start, and at the end, of the text. */
  function write(node: Node, first: boolean, last: boolean): string | undefined {
    switch (node.type) {
      case "set":
        return node.set.length === 0 || (unicode && hasOnlySurrogates(node.set))
          ? undefined
          : setOrEnd(node.set, unicode);
      case "capture":
        return write(node.body, first, last);
      case "sequence": {
        const end = node.items.length - 1;
        return join(
          node.items.map((item, i) => write(item, first && i === 0, last && i === end)),
          "",
        );
      }
      case "choice":
        return join(
          node.options.map((option) => write(option, first, last)),
          "|",
        );
      case "repeat": {
        const { body, min, max } = node;
        const source = write(body, false, false);
        if (source === undefined) return undefined;
        // Engines run a loop over a bare set without filling their backtracking stack.
        if (body.type === "set" && max > 0) return setOrEnd(body.set, unicode, min, max);
        return `(?:${source})${quantifier(min, max)}`;
      }
      case "look":
        // Such as ^ at the start and $ at the end, which always hold there.
        return node.negate && node.body.type === "set" && (node.behind ? first : last) ? "" : undefined;
      case "graph":
        return undefined;
    }
  }
  return write(root, true, true);
}

function join(parts: readonly (string | undefined)[], separator: string): string | undefined {
  if (parts.includes(undefined)) return undefined;
  if (parts.reduce((length, part) => length + part!.length, 0) > MAX_SOURCE) throw tooLongToWrite();
  return `(?:${parts.join(separator)})`;
}

function quantifier(min: number, max: number): string {
  if (max === Infinity) return ["*", "+"][min] ?? `{${min},}`;
  if (min === max) return min === 1 ? "" : `{${min}}`;
  return max === 1 ? "?" : `{${min},${max}}`;
}
