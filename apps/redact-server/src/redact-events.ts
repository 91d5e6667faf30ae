// The data of the unnamed events is one running text, as when a model's answer arrives a few letters at a
// time. So one machine reads them all, and a secret is found however many events it is spread over.

import {
  compose,
  type Machine,
  MachineStream,
  type Output,
  runMachine,
  type Status,
  type TextChunk,
} from "@chunkproof/core";
import type { EventSourceMessage } from "eventsource-parser";
import { readEvents } from "./read-events.ts";
import { redactText } from "./redact-text.ts";

/** An event stream in, a redacted event stream out. */
export function redactEvents(): MachineStream<TextChunk, string> {
  return compose(readEvents(), new MachineStream(new EventRedactor()));
}

class EventRedactor implements Machine<EventSourceMessage, string> {
  #text = redactText().machine;

  push({ event = "message", data }: EventSourceMessage, out: Output<string>): void {
    if (event === "message") {
      this.#send((pieces) => this.#text.push(data, pieces), out);
      return;
    }
    // Any other event must not end the text: a ping could then cut a secret in two.
    if (event === "done") {
      this.end(out);
      this.dispose();
      this.#text = redactText().machine;
    }
    out.push(`event: ${redactWhole(event)}\n${dataLines(redactWhole(data))}`);
  }

  end(out: Output<string>): void {
    this.#send((pieces) => this.#text.end?.(pieces), out);
  }

  dispose(): void {
    this.#text.dispose?.();
  }

  /** Sends each piece of text that a call lets go as an event. */
  #send(call: (pieces: Output<string>) => Status, out: Output<string>): void {
    const pieces = { push: (text: string) => out.push(dataLines(text)) };
    let status = call(pieces);
    while (status === "paused") status = this.#text.resume!(pieces);
  }
}

function redactWhole(text: string): string {
  return runMachine(redactText().machine, [text]).join("");
}

function dataLines(text: string): string {
  return `data: ${text.replaceAll("\n", "\ndata: ")}\n\n`;
}
