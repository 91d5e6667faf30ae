// The process's three standard streams, behind an interface that tests can fill.

import { fstatSync, writeFileSync } from "node:fs";

export type Data = string | Uint8Array;

/** Standard output or standard error. */
export interface Channel {
  readonly isTerminal: boolean;
  /** Resolves once the system has taken the data. */
  write(data: Data): Promise<void>;
}

export interface Terminal {
  stdin(): {
    readonly chunks: AsyncIterable<Uint8Array>;
    readonly size?: number;
    readonly isTerminal?: boolean;
  };
  readonly stdout: Channel;
  readonly stderr: Channel;
  /** The width of standard error, and whether it may be coloured. */
  readonly columns: number;
  readonly colour: boolean;
}

export function processTerminal(): Terminal {
  const stderr = channel(2, () => process.stderr);
  return {
    stdin() {
      const stats = fstatSync(0);
      // Node would present a folder as an empty input.
      if (stats.isDirectory())
        throw Object.assign(new Error("standard input is a folder"), { code: "EISDIR" });
      const size = stats.isFile() ? stats.size : undefined;
      return { chunks: process.stdin, size, isTerminal: process.stdin.isTTY };
    },
    stdout: channel(1, () => process.stdout),
    stderr,
    get columns() {
      return process.stderr.columns || 80;
    },
    get colour() {
      return stderr.isTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
    },
  };
}

/** Node builds a standard stream on first use, which takes milliseconds, so `stream` is called late. */
function channel(descriptor: number, stream: () => NodeJS.WriteStream): Channel {
  const stats = fstatSync(descriptor);
  let opened: NodeJS.WriteStream | undefined;
  return {
    get isTerminal() {
      return stats.isCharacterDevice() && Boolean(stream().isTTY);
    },
    async write(data) {
      // Node's own stream for a file overlooks a short write, which is how a full disk first shows.
      if (stats.isFile()) return writeFileSync(descriptor, data);
      // The callback gets the error too; without a listener it would also end the process.
      opened ??= stream().on("error", () => {});
      await new Promise<void>((resolve, reject) => {
        opened!.write(data, (error) => (error ? reject(error) : resolve()));
      });
    },
  };
}
