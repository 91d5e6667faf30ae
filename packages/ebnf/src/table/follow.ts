import type { ParseTable } from "./parse-table.ts";

/** At `rule * table.width + token`, 1 if that token can come straight after that rule. */
export function findFollow(table: ParseTable): Uint8Array {
  const { steps, width } = table;
  const calls = steps.all.filter((step) => step.op === "call");
  const endsWith = steps.rules.map((): number[] => []);
  for (const { owner, rule, next } of calls) if (table.canBeEmpty(next)) endsWith[owner]!.push(rule);

  const follow = new Uint8Array(steps.rules.length * width);
  for (let token = 0; token < width; token++) {
    const waiting = calls.filter(({ next }) => table.canStartWith(next, token)).map(({ rule }) => rule);
    for (const rule of waiting) {
      if (follow[rule * width + token]) continue;
      follow[rule * width + token] = 1;
      for (const last of endsWith[rule]!) waiting.push(last);
    }
  }
  return follow;
}
