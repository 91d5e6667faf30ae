// Streams each request's body back through a pipeline of its own.
// Invariant: a response ends normally only if the whole body was read and redacted.

import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { ReadableStream as NodeStream } from "node:stream/web";
import { ChunkproofError, type Stage, type TextChunk } from "@chunkproof/core";
import { redactEvents } from "./redact-events.ts";
import { redactText } from "./redact-text.ts";

export interface Route {
  /** The media type of the response. */
  readonly type: string;
  /** Makes one request's pipeline. `encoding` is the charset that the request names, if any. */
  create(options: { readonly encoding?: string }): Stage<TextChunk, string>;
}

export const ROUTES: ReadonlyMap<string, Route> = new Map([
  ["/text", { type: "text/plain", create: redactText }],
  ["/events", { type: "text/event-stream", create: redactEvents }],
]);

export function createRedactServer(routes = ROUTES): Server {
  // By default Node gives a request five minutes, and a stream may last longer.
  return createServer({ requestTimeout: 0, headersTimeout: 60_000 }, (request, response) => {
    response.setHeader("x-content-type-options", "nosniff");
    const route = routes.get(request.url!.split("?")[0]!);
    if (!route) return refuse(response, 404, `POST a body to ${[...routes.keys()].join(" or ")}`);
    if (request.method !== "POST" && request.method !== "PUT")
      return refuse(response.setHeader("allow", "POST, PUT"), 405, "send a body with POST or PUT");
    if ((request.headers["content-encoding"] ?? "identity") !== "identity")
      return refuse(response, 415, "send the body uncompressed");
    relay(request, response, route).catch((error: unknown) => fail(response, error));
  });
}

async function relay(request: IncomingMessage, response: ServerResponse, route: Route): Promise<void> {
  const hangUp = new AbortController();
  response.on("close", () => hangUp.abort());

  const encoding = /;\s*charset="?([^";\s]+)/i.exec(request.headers["content-type"] ?? "")?.[1];
  const pipeline = route.create({ encoding });
  response.setHeader("content-type", `${route.type}; charset=utf-8`);
  // The socket must outlive a failed pipeline, to carry the answer.
  const body = NodeStream.from(request.iterator({ destroyOnReturn: false })) as ReadableStream<Uint8Array>;
  // Leaving this loop early cancels the pipeline.
  for await (const text of body.pipeThrough(pipeline)) {
    if (!response.write(text)) await once(response, "drain", { signal: hangUp.signal });
  }
  response.end();
}

function fail(response: ServerResponse, error: unknown): void {
  if (response.destroyed) return;
  const isBadInput = error instanceof ChunkproofError;
  if (!isBadInput) console.error(error);
  // Once the status has left, only a response without its last chunk can tell the client.
  if (response.headersSent) response.socket?.destroySoon();
  else if (!isBadInput) refuse(response, 500, "the server failed; see its log");
  else if (error.code === "ENCODING")
    refuse(
      response,
      400,
      `bad byte at offset ${error.byteOffset}; send UTF-8, or name the charset in Content-Type`,
    );
  else refuse(response, error.code === "LIMIT" ? 413 : 400, error.message);
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8", connection: "close" });
  response.end(`${reason}\n`);
}
