// The opening tab. The field `at` holds how much of the text has arrived, so the place survives a change
// of the chunk size; anything but a number there means that the input has ended.

import type { Trace } from "../models/replace.ts";
import { saveFields } from "../page/address.ts";
import { field, find } from "../page/dom.ts";
import { opening, refresh, type Tab } from "../page/tab.ts";
import { showCalls, showStep, showVerdicts } from "./replace-view.ts";

const PLAY_INTERVAL_MS = 700;
const END = "end";

const at = field("at");
const play = find("#play");
let trace: Trace | undefined;
let player: ReturnType<typeof setInterval> | undefined;

function currentStep({ steps }: Trace): number {
  const arrived = /^\d+$/.test(at.value) ? Number(at.value) : Infinity;
  const index = steps.findIndex(({ end }) => end >= arrived);
  return index < 0 ? steps.length - 1 : index;
}

function goTo(choose: (current: number, last: number) => number): void {
  if (!trace) return;
  const last = trace.steps.length - 1;
  const index = Math.max(0, Math.min(last, choose(currentStep(trace), last)));
  at.value = index === last ? END : String(trace.steps[index]!.end);
  if (index === last) setPlaying(false);
  showStep(trace, index);
  saveFields();
}

function setPlaying(isPlaying: boolean): void {
  clearInterval(player);
  player = isPlaying ? setInterval(() => goTo((current) => current + 1), PLAY_INTERVAL_MS) : undefined;
  play.textContent = isPlaying ? "Pause" : "Play";
}

function stepTo(choose: Parameters<typeof goTo>[0]): void {
  setPlaying(false);
  goTo(choose);
}

find("#first").addEventListener("click", () => stepTo(() => 0));
find("#back").addEventListener("click", () => stepTo((current) => current - 1));
find("#next").addEventListener("click", () => stepTo((current) => current + 1));
find("#last").addEventListener("click", () => stepTo((_, last) => last));
find("#chunks").addEventListener("click", ({ target }) => {
  const index = [...find("#chunks").children].indexOf(target as Element);
  if (index >= 0) stepTo(() => index);
});
play.addEventListener("click", () => {
  setPlaying(player === undefined);
  if (player !== undefined) goTo((current, last) => (current === last ? 0 : current + 1));
});
// Whoever types a text wants to see all of it.
field("text").addEventListener("input", () => {
  at.value = END;
});

export const replace: Tab = {
  update() {
    setPlaying(false);
    const size = Number(field("size").value);
    find("#size-shown").textContent = String(size);
    const input = {
      pattern: field("pattern").value,
      flags: field("flags").value,
      replacement: field("with").value,
      text: field("text").value,
      size,
    };
    refresh("replace", input, (result) => {
      trace = result;
      showCalls(input);
      showVerdicts(trace, size);
      showStep(trace, currentStep(trace));
    });
  },
  examples: {
    "API keys": opening("pattern", "flags", "with", "text", "size", "at"),
    "E-mail": {
      pattern: "[\\w.]+@\\w+(\\.\\w+)+",
      flags: "",
      with: "[e-mail]",
      text: "Write to ann@example.com, or to bob@mail.example.org if she is away.",
      size: "9",
      at: "45",
    },
    "Hidden thoughts": {
      pattern: "<think>.*?</think>",
      flags: "s",
      with: "…",
      text: "Well <think>6 × 7, so 42</think> it is 42, and 42 < 50 too.",
      size: "4",
      at: "24",
    },
    "Whole words": {
      pattern: "\\bcat\\b",
      flags: "i",
      with: "dog",
      text: "A catalog of the bobcat, the cat and the caterpillar.",
      size: "5",
      at: "40",
    },
  },
};
