import type { Viz } from "@viz-js/viz";

let viz: Viz | undefined;

/** Graphviz knows Courier's widths, and the page's own font has the same. */
const FONT = { fontname: "Courier", fontsize: 11 };

/** Lays out a graph as SVG. The first call fetches Graphviz. */
export async function draw(dot: string): Promise<string> {
  viz ??= await (await import("@viz-js/viz")).instance();
  return viz.renderString(dot, {
    format: "svg_inline",
    graphAttributes: { bgcolor: "transparent", nodesep: 0.2, ranksep: 0.18 },
    nodeAttributes: { ...FONT, margin: 0.06, width: 0.05, height: 0.05 },
    edgeAttributes: { ...FONT, arrowsize: 0.6 },
  });
}
