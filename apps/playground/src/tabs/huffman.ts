import { type Coding, MOST_SYMBOLS_DRAWN } from "../models/huffman.ts";
import { visible } from "../models/visible.ts";
import { count, element, field, fill, row } from "../page/dom.ts";
import { showGraph } from "../page/graph.ts";
import { opening, refresh, type Tab } from "../page/tab.ts";
import type { ResultOf } from "../worker.ts";

const BARS: readonly (readonly [keyof Coding["sizes"], string])[] = [
  ["utf8", "UTF-8"],
  ["fixed", "Codes of equal length"],
  ["huffman", "Huffman codes"],
  ["gzip", "As a gzip file, with its headers"],
];

function show({ rows, sizes, svg }: ResultOf<"huffman">): void {
  const largest = Math.max(...Object.values(sizes));
  const bars = BARS.map(([kind, label]) => {
    const bar = element("i", "");
    bar.style.width = `${(100 * sizes[kind]) / largest}%`;
    return element("li", kind, element("span", "", label), element("b", "", count(sizes[kind], "bit")), bar);
  });
  fill("#huffman .bars", bars);
  const tooMany = `Too large to draw: this page stops at ${MOST_SYMBOLS_DRAWN} different characters.`;
  showGraph("#huffman .graph", svg, rows.length === 0 ? "Type a text to see its tree." : tooMany);
  fill(
    "#huffman tbody",
    rows.map(({ symbol, count, bits }) => row(symbol === " " ? "␣" : visible(symbol), `${count}`, bits)),
  );
}

export const huffman: Tab = {
  update() {
    refresh("huffman", { text: field("message").value }, show);
  },
  examples: {
    "Sea shells": opening("message"),
    Abracadabra: { message: "abracadabra" },
    DNA: { message: "AATAAATTAACAAATAAGAATTAAACAATAAATATAAAGAAATTAACA".repeat(6) },
  },
};
