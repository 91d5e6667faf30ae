import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Site {
  /** The address of `index.html`; it ends in a slash. */
  readonly url: string;
  close(): Promise<void>;
}

export interface SiteOptions {
  /** Sent with every response, such as a Content-Security-Policy. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** Serves files from memory on a free port of loopback. Their names have no leading slash. */
export async function serve(
  files: Readonly<Record<string, string | Uint8Array>>,
  { headers }: SiteOptions = {},
): Promise<Site> {
  const server = createServer((request, response) => {
    const name = request.url!.replace(/^\/|\?.*/g, "") || "index.html";
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    if (Object.hasOwn(files, name))
      response.writeHead(200, { "content-type": type, ...headers }).end(files[name]);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
