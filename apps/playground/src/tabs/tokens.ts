import { UNMATCHED } from "../models/tokens.ts";
import { visible } from "../models/visible.ts";
import { count, element, field, fill, row } from "../page/dom.ts";
import { opening, refresh, type Tab } from "../page/tab.ts";
import type { ResultOf } from "../worker.ts";

const HUES = 7;

function show(text: string, { types, tokens }: ResultOf<"tokens">): void {
  const paint = (type: string, content: string): HTMLElement => {
    const span = element(
      "span",
      `token ${type === UNMATCHED ? "missed" : `hue-${types.indexOf(type) % HUES}`}`,
      content,
    );
    span.title = type;
    return span;
  };
  let from = 0;
  const painted = tokens.flatMap((token) => {
    const skipped = text.slice(from, token.offset);
    from = token.offset + token.text.length;
    return [skipped, paint(token.type, token.text)];
  });
  fill("#tokens .output", [...painted, text.slice(from)]);

  const shown = tokens.some(({ type }) => type === UNMATCHED) ? [...types, UNMATCHED] : types;
  fill(
    "#tokens .legend",
    shown.map((type) => paint(type, type)),
  );
  fill("#token-count", `${count(tokens.length, "token")}, read one character at a time`);
  fill(
    "#tokens tbody",
    tokens.map((token) =>
      row(paint(token.type, token.type), visible(token.text), `${token.line}:${token.column}`),
    ),
  );
}

export const tokens: Tab = {
  update() {
    const text = field("source").value;
    refresh("tokens", { rules: field("rules").value, text }, (result) => show(text, result));
  },
  examples: {
    Code: opening("rules", "source"),
    JSON: {
      rules: String.raw`key      /"[^"]*"(?=\s*:)/
string   /"([^"\\]|\\.)*"/
number   /-?\d+(\.\d+)?(e[+-]?\d+)?/i
keyword  true false null
mark     { } [ ] : ,
skip     /\s+/`,
      source:
        '{\n  "name": "a \\"quoted\\" word",\n  "sizes": [1, 2.5, -3e8],\n  "open": true,\n  "oops": undefined\n}',
    },
    Log: {
      rules: String.raw`time     /\d\d:\d\d:\d\d/
level    INFO WARN ERROR
address  /\d+(\.\d+){3}/
path     /\/\S*/
status   /[1-5]\d\d/
word     /\S+/
skip     /\s+/`,
      source:
        "09:14:02 INFO 10.0.0.7 GET /index 200\n09:14:05 WARN 10.0.0.9 GET /admin 403\n09:14:09 ERROR disk is full",
    },
  },
};
