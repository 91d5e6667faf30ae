import { fill } from "./dom.ts";

/** Pixels for each of Graphviz's points: a graph shrinks from the first to the second, and then scrolls. */
const LARGEST_SCALE = 1.6;
const SMALLEST_SCALE = 0.85;
/** The height in pixels that a graph shrinks to fit. */
const TALLEST = 520;

/** Shows Graphviz's drawing, whose labels it has escaped; or else a note. */
export function showGraph(selector: string, svg: string | undefined, note = ""): HTMLElement {
  const drawing = svg && new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
  if (!drawing) return fill(selector, note);
  // These hold the nodes' internal names, and would show as tooltips.
  for (const title of drawing.querySelectorAll("title")) {
    title.parentElement!.dataset.name = title.textContent;
    title.remove();
  }
  const { width, height } = drawing.viewBox.baseVal;
  const scale = Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, TALLEST / height));
  drawing.removeAttribute("height");
  drawing.style.width = `clamp(${width * SMALLEST_SCALE}px, 100%, ${width * scale}px)`;
  drawing.ariaHidden = "true";
  return fill(selector, drawing);
}
