// One run of one command: everything a command needs from the outside world.

import { statSync } from "node:fs";
import { DecodeStream, type MachineStream, type TextOptions } from "@chunkproof/core";
import type { Command } from "commander";
import { describeError } from "./errors/describe.ts";
import { escapeControls } from "./errors/escape.ts";
import { type Place, placed } from "./errors/place.ts";
import { type Input, nameOf, openInput, type Source, toReadable } from "./io/input.ts";
import { type Output, openOutput } from "./io/output.ts";
import { Progress } from "./io/progress.ts";
import type { Data, Terminal } from "./io/terminal.ts";
import { openText, readWhole } from "./io/text-input.ts";
import type { SharedOptions } from "./options.ts";

/** Gives the output for one item, line end included. */
export type Print<Item> = (item: Item) => Data;

/** Showing a line means reading up to it again, so only the first few errors get theirs. */
const EXCERPTS = 10;

export class Job {
  /** The exit status. At 2, the file named by -o is left as it was. */
  status: 0 | 1 | 2 = 0;
  /** Whether errors may show the line of input that they are about. */
  showsInput = true;

  readonly #command: Command;
  readonly #terminal: Terminal;
  readonly #progress: Progress;
  #output: Output | undefined;
  /** The input being read, and whether it is one of several. */
  #place: Place | undefined;
  #several = false;
  #rulesTookStdin = false;
  #errors = 0;
  #lastMessage: Promise<void> | undefined;

  constructor(command: Command, terminal: Terminal) {
    this.#command = command;
    this.#terminal = terminal;
    this.#progress = new Progress(terminal);
  }

  /** Runs each source, or else standard input, through a stream of its own, and writes what `print` gives. */
  async transformText<Item>(
    sources: readonly Source[],
    create: (options: TextOptions) => MachineStream<Uint8Array, Item>,
    print: Print<Item>,
  ): Promise<void> {
    const { encoding, invalidBytes: onInvalidBytes, maxLength } = this.#options;
    // A bad option is no fault of any file, so it is found first.
    new DecodeStream({ encoding, maxLength });
    await this.#eachInput(sources, async (input, source) => {
      const text = await openText(input, typeof source === "string" ? encoding : "utf-8");
      if (text.wasGzip && this.#isOutput(source))
        throw new Error("this is gzip data, which -o would replace with plain text; name another output");
      this.#place = { ...text, name: nameOf(source), reread: this.showsInput ? text.reread : undefined };
      await this.#drain(text.chunks, create({ encoding: text.encoding, onInvalidBytes, maxLength }), print);
    });
  }

  /** The same for binary input, which is taken as it is. */
  async transformBytes<Item>(
    sources: readonly Source[],
    create: () => MachineStream<Uint8Array, Item>,
    print: Print<Item>,
  ): Promise<void> {
    await this.#eachInput(sources, (input) => this.#drain(input.chunks, create(), print));
  }

  /** Reads a whole file of rules, in any encoding that marks itself, so that errors of `parse` point into it. */
  async parseFile<T>(path: string, parse: (text: string) => T | Promise<T>): Promise<T> {
    const { encoding, invalidBytes: onInvalidBytes } = this.#options;
    let place: Place = { name: nameOf(path) };
    this.#refuseSpentStdin([path]);
    this.#rulesTookStdin ||= path === "-";
    try {
      const input = await openText(await openInput(path, this.#terminal), undefined);
      if (this.showsInput) place = { ...input, ...place };
      return await parse(await readWhole(input, { encoding, onInvalidBytes }));
    } catch (error) {
      throw placed(error, place);
    }
  }

  /** The name of the input that is being read. */
  get inputName(): string | undefined {
    return this.#place?.name;
  }

  /** Whether the data goes to a screen. */
  get writesToTerminal(): boolean {
    return this.#outputPath === "-" && this.#terminal.stdout.isTerminal;
  }

  /** A line of JSON. With several inputs it also has the `file` that is being read. */
  json(record: object): string {
    return `${JSON.stringify(this.#several ? { file: this.inputName, ...record } : record)}\n`;
  }

  /** Writes to standard output, or to the file named by -o. Awaiting it is what gives backpressure. */
  async write(data: Data): Promise<void> {
    await this.#withOutput(async (output) => {
      if (data.length === 0) return;
      if (this.writesToTerminal) this.#progress.makeWayFor(data);
      await output.write(data);
    });
  }

  /** Writes one line to standard error. */
  note(message: string): void {
    this.#say(`${escapeControls(message)}\n`);
  }

  /** Shows an error, in the input being read if there is one, and sets status 2. The command may go on. */
  report(error: unknown): void {
    this.status = 2;
    const style = {
      options: this.#command.options,
      colour: this.#terminal.colour,
      excerpt: ++this.#errors <= EXCERPTS,
    };
    this.#say(describeError(this.#place ? placed(error, this.#place) : error, style));
  }

  /** For the program, after the action: makes the output final if all went well. Gives the exit status. */
  async commit(): Promise<number> {
    if (this.status !== 2) await this.#withOutput((output) => output.commit());
    return this.status;
  }

  /** For the program, when the action or `commit` has thrown. Gives the exit status. */
  fail(error: unknown): number {
    if (!isClosedPipe(error)) this.report(error);
    return this.status;
  }

  /** For the program, last of all. */
  async close(): Promise<void> {
    this.#progress.stop();
    await this.#output?.discard().catch((error: unknown) => this.report(error));
    await this.#lastMessage;
  }

  get #options(): SharedOptions {
    return this.#command.opts();
  }

  get #outputPath(): string {
    return this.#options.output ?? "-";
  }

  async #eachInput(
    sources: readonly Source[],
    read: (input: Input, source: Source) => Promise<void>,
  ): Promise<void> {
    const all = sources.length > 0 ? sources : ["-"];
    this.#refuseSpentStdin(all);
    // An output that cannot be written is better found before the work than after it.
    await this.write("");
    this.#several = sources.length > 1;
    for (const source of all) {
      const name = nameOf(source);
      this.#place = { name };
      const input = await openInput(source, this.#terminal);
      const tracked = this.#terminal.stderr.isTerminal && !input.isTerminal;
      await read(
        tracked ? { ...input, chunks: this.#progress.track(input.chunks, name, input.size) } : input,
        source,
      );
    }
    this.#place = undefined;
  }

  /** Read a second time, standard input would pass for an empty text. */
  #refuseSpentStdin(sources: readonly Source[]): void {
    if (this.#rulesTookStdin && sources.includes("-"))
      this.#command.error(
        "error: standard input cannot be both the rules and another input; name a file for one of them",
      );
  }

  /** Text is gathered into one write for each batch. What came before an error is written too. */
  async #drain<Item>(
    chunks: AsyncIterable<Uint8Array>,
    stream: MachineStream<Uint8Array, Item>,
    print: Print<Item>,
  ): Promise<void> {
    for await (const batch of toReadable(chunks).pipeThrough(stream.batches())) {
      const parts: Data[] = [];
      try {
        for (const item of batch) parts.push(print(item));
      } finally {
        const allText = parts.every((part) => typeof part === "string");
        for (const data of allText ? [parts.join("")] : parts) await this.write(data);
      }
    }
  }

  async #withOutput(use: (output: Output) => Promise<void>): Promise<void> {
    try {
      this.#output ??= await openOutput(this.#outputPath, this.#terminal.stdout);
      await use(this.#output);
    } catch (error) {
      throw placed(error, { name: this.#outputPath === "-" ? "<stdout>" : this.#outputPath });
    }
  }

  #isOutput(source: Source): boolean {
    if (typeof source !== "string" || source === "-" || this.#outputPath === "-") return false;
    const [input, output] = [source, this.#outputPath].map((path) =>
      statSync(path, { throwIfNoEntry: false }),
    );
    return input?.dev === output?.dev && input?.ino === output?.ino;
  }

  #say(text: string): void {
    this.#progress.erase();
    this.#lastMessage = this.#terminal.stderr.write(text).catch(() => {});
  }
}

/** Whoever read the output, such as `head`, has had enough. */
function isClosedPipe(error: unknown): boolean {
  return error instanceof Error && (error.cause as NodeJS.ErrnoException | undefined)?.code === "EPIPE";
}
