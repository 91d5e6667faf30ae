// Replacement templates, as in `String.prototype.replace`.

import { ChunkproofError } from "@chunkproof/core";
import type { Match } from "../search/match.ts";
import type { Syntax } from "../syntax/tree.ts";

type Part = string | ((match: Match) => string | undefined);

/** The template's text if it has no references, else a function that fills them in. */
export function compileTemplate(template: string, syntax: Syntax): string | ((match: Match) => string) {
  const parts: Part[] = [];
  let from = 0;
  for (let at = template.indexOf("$"); at >= 0; at = template.indexOf("$", from)) {
    const [part, length] = readReference(template, at, syntax);
    parts.push(template.slice(from, at), part);
    from = at + length;
  }
  parts.push(template.slice(from));
  if (parts.every((part) => typeof part === "string")) return parts.join("");
  return (match) => {
    let text = "";
    for (const part of parts) text += typeof part === "string" ? part : (part(match) ?? "");
    return text;
  };
}

/** What the `$` at `at` stands for, and how much of the template that takes. */
function readReference(template: string, at: number, { captureCount, groupNames }: Syntax): [Part, number] {
  const sign = template[at + 1];
  if (sign === "$") return ["$", 2];
  if (sign === "&") return [(match) => match.text, 2];
  if (sign === "`" || sign === "'") {
    const reason = `$${sign} would need the whole text; capture what you need, or write $$ for a dollar sign`;
    throw new ChunkproofError("UNSUPPORTED", reason, { offset: at });
  }
  const close = sign === "<" && groupNames.size > 0 ? template.indexOf(">", at) : -1;
  if (close >= 0) {
    const name = template.slice(at + 2, close);
    return [(match) => match.groups![name], close + 1 - at];
  }
  for (const digits of [template.slice(at + 1, at + 3), template.slice(at + 1, at + 2)]) {
    const group = /^\d+$/.test(digits) ? Number(digits) : 0;
    if (group >= 1 && group <= captureCount) return [(match) => match.captures[group - 1], 1 + digits.length];
  }
  return ["$", 1];
}
