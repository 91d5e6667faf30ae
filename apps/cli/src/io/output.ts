// Where the data goes.
// Invariant: a regular file named by -o has either its old contents or all of the new ones.

import { constants, rmSync, type Stats } from "node:fs";
import { access, type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Channel, Data } from "./terminal.ts";

export interface Output {
  write(data: Data): Promise<void>;
  /** All went well: make the output final. */
  commit(): Promise<void>;
  /** Undoes what can be undone. After `commit` it does nothing. */
  discard(): Promise<void>;
}

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export async function openOutput(path: string, stdout: Channel): Promise<Output> {
  if (path === "-") return { write: stdout.write, commit: async () => {}, discard: async () => {} };
  const old = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
  });
  if (!old) return replaceFile(path);
  if (old.isFile()) {
    await access(path, constants.W_OK);
    return replaceFile(await realpath(path), old);
  }
  // A device or a named pipe has no contents to keep, and must not be renamed over.
  const device = await open(path, "w");
  return {
    write: (data) => writeAll(device, data),
    commit: () => device.close(),
    discard: () => device.close(),
  };
}

async function replaceFile(path: string, old?: Stats): Promise<Output> {
  const draftPath = join(
    dirname(path),
    `.chunkproof-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  const removeDraft = (): void => {
    rmSync(draftPath, { force: true });
    for (const signal of INTERRUPTS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    removeDraft();
    process.kill(process.pid, signal);
  };
  const draft = await open(draftPath, "wx", old ? 0o600 : 0o666);
  for (const signal of INTERRUPTS) process.on(signal, interrupt);
  return {
    write: (data) => writeAll(draft, data),
    async commit() {
      if (old) {
        // Not every user may give a file away, and not every file system has owners and modes.
        await draft.chown(old.uid, old.gid).catch(() => {});
        await draft.chmod(old.mode & 0o777).catch(() => {});
      }
      await draft.sync();
      await draft.close();
      await rename(draftPath, path);
    },
    discard: () => draft.close().finally(removeDraft),
  };
}

async function writeAll(file: FileHandle, data: Data): Promise<void> {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length; ) at += (await file.write(bytes, at, bytes.length - at)).bytesWritten;
}
