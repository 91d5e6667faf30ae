import { checkProperty } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HuffmanCode } from "./huffman-code.ts";

/** The least cost, and the least depth at that cost, over every ascending list of lengths that has a code. */
function bruteForce(weights: readonly number[], limit: number): { cost: number; depth: number } {
  const heaviestFirst = weights.toSorted((a, b) => b - a);
  let best = { cost: Infinity, depth: Infinity };
  const extend = (i: number, depth: number, room: number, cost: number): void => {
    if (room < 0) return;
    if (i < weights.length) {
      for (let length = depth; length <= limit; length++) {
        extend(i + 1, length, room - 2 ** -length, cost + length * heaviestFirst[i]!);
      }
    } else if (cost < best.cost || (cost === best.cost && depth < best.depth)) {
      best = { cost, depth };
    }
  };
  extend(0, 1, 1, 0);
  return best;
}

const weight = fc.oneof(
  fc.integer({ min: 1, max: 6 }),
  fc.integer({ min: -3, max: 9 }).map((power) => 2 ** power),
);

test("a code is the cheapest, then the shallowest, whatever the order of its table", () =>
  checkProperty(
    fc.property(fc.array(weight, { minLength: 1, maxLength: 9 }), fc.option(fc.nat(3)), (weights, spare) => {
      const maxLength =
        spare === null ? undefined : Math.max(1, Math.ceil(Math.log2(weights.length))) + spare;
      const code = HuffmanCode.fromWeights(weights.entries(), { maxLength });
      const codes = weights.map((_, symbol) => code.bitsOf(symbol)!);
      const cost = codes.reduce((sum, bits, symbol) => sum + bits.length * weights[symbol]!, 0);
      const depth = Math.max(...codes.map((bits) => bits.length));

      expect({ cost, depth }).toEqual(bruteForce(weights, maxLength ?? weights.length));
      expect(code.cost).toBe(cost);
      for (const bits of codes) expect(codes.filter((other) => other.startsWith(bits))).toEqual([bits]);
      expect(HuffmanCode.fromWeights([...weights.entries()].reverse(), { maxLength }).toJSON()).toEqual(
        code.toJSON(),
      );
    }),
    600,
  ));
