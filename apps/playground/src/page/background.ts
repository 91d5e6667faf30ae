// The page's side of the worker. Only the newest request matters: an older one is never answered.
// Invariant: the worker has at most one request, and at most one more waits for it.

import type { InputOf, JobName, Reply, ResultOf } from "../worker.ts";

/** How long a request may keep a newer one waiting, and how long it may take at all. */
const PATIENCE_MS = 1500;
const DEADLINE_MS = 15_000;

interface Request {
  readonly job: JobName;
  readonly input: unknown;
  readonly answer: (reply: Reply<never>) => void;
}

let worker: Worker | undefined;
let running: Request | undefined;
let waiting: Request | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export function compute<Job extends JobName>(
  job: Job,
  input: InputOf<Job>,
  answer: (reply: Reply<ResultOf<Job>>) => void,
): void {
  if (running && !waiting) giveUpAfter(PATIENCE_MS);
  waiting = { job, input, answer };
  if (!running) startNext();
}

function startNext(): void {
  [running, waiting] = [waiting, undefined];
  if (!running) return;
  if (!worker) {
    worker = new Worker(new URL("../worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => finish(data);
    worker.onerror = () => abandon("the page's worker failed; reload the page");
  }
  worker.postMessage({ job: running.job, input: running.input });
  giveUpAfter(DEADLINE_MS);
}

function giveUpAfter(delay: number): void {
  clearTimeout(timer);
  timer = setTimeout(
    () => abandon(`stopped after ${DEADLINE_MS / 1000} seconds; try something smaller`),
    delay,
  );
}

function abandon(fault: string): void {
  worker?.terminate();
  worker = undefined;
  finish({ fault });
}

function finish(reply: Reply<never>): void {
  clearTimeout(timer);
  const newest = waiting ? undefined : running;
  startNext();
  newest?.answer(reply);
}
