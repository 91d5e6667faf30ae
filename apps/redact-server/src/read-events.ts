import { ChunkproofError, compose, MachineStream, type TextChunk } from "@chunkproof/core";
import { LineStream } from "@chunkproof/line-reader";
import { createParser, type EventSourceMessage } from "eventsource-parser";
import { MAX_HELD } from "./redact-text.ts";

/** Server-sent events. The parser is fed whole lines, so that its limit does not depend on the chunks. */
export function readEvents(): MachineStream<TextChunk, EventSourceMessage> {
  const events: EventSourceMessage[] = [];
  let line = 0;
  let isInEvent = false;
  const parser = createParser({
    maxBufferSize: MAX_HELD,
    onEvent: (event) => events.push(event),
    onError({ type }) {
      if (type !== "max-buffer-size-exceeded") return; // The standard has unknown fields ignored.
      throw new ChunkproofError("LIMIT", `an event has over ${MAX_HELD} characters; split it`, { line });
    },
  });
  const parse = new MachineStream<string, EventSourceMessage>({
    push(text, out) {
      line++;
      if (!text.startsWith(":")) isInEvent = text !== "";
      parser.feed(`${text}\n`);
      for (const event of events.splice(0)) out.push(event);
    },
    end() {
      if (isInEvent)
        throw new ChunkproofError("TRUNCATED", "the last event is unfinished; end it with a blank line", {
          line,
        });
    },
  });
  return compose(new LineStream({ maxLength: MAX_HELD }), parse);
}
