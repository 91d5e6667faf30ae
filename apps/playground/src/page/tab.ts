import type { InputOf, JobName, ResultOf } from "../worker.ts";
import { compute } from "./background.ts";
import { field, find, sentence } from "./dom.ts";

export interface Tab {
  /** Brings the results up to date with the fields. */
  update(): void;
  /** Each sets some fields, by name, and gets a button. */
  readonly examples: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

/** The fields as index.html has them, for the example that a tab opens with. */
export function opening(...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, field(name).defaultValue]));
}

/** Shows why a panel has no results, or with `undefined` that it has. */
export function showFault(panel: HTMLElement, fault: string | undefined): void {
  find(".fault", panel).textContent = fault === undefined ? "" : sentence(fault);
  // The last results stay in place, dimmed, so that the page does not jump while a pattern is half typed.
  find(".results", panel).inert = fault !== undefined;
}

/** Runs the job of the panel with the same name, and shows its result or its fault. */
export function refresh<Job extends JobName>(
  job: Job,
  input: InputOf<Job>,
  show: (result: ResultOf<Job>) => void,
): void {
  const panel = find(`#${job}`);
  panel.ariaBusy = "true";
  compute(job, input, (reply) => {
    panel.ariaBusy = "false";
    showFault(panel, "fault" in reply ? reply.fault : undefined);
    if ("result" in reply) show(reply.result);
  });
}
