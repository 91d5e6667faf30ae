import { ChunkproofError } from "@chunkproof/core";
import { type Lexer, type Token, TokenStream } from "@chunkproof/scanner-stream";
import type { Command } from "commander";
import { escapeControls } from "../errors/escape.ts";
import type { Job } from "../job.ts";
import { readsText } from "../options.ts";
import { readRuleFile } from "../rule-file.ts";

interface Options {
  readonly errorToken?: string;
  readonly check?: boolean;
  readonly json?: boolean;
}

export function define(command: Command, job: Job): void {
  readsText(command.argument("<RULES.json>", "a file of rules, such as examples/json.rules.json"))
    .option("--error-token <TYPE>", "make text that no rule matches a token of TYPE, and go on")
    .option("--check", "first make sure that every rule can win somewhere")
    .option("--json", "print { type, text, offset, line, column } for each token")
    .action(async (path: string, files: string[], { errorToken, check, json }: Options) => {
      const lexer = await job.parseFile(path, (text) =>
        check ? refuseShadowed(readRuleFile(text)) : readRuleFile(text),
      );
      const print = ({ type, text, offset, line, column }: Token): string => {
        if (json) return job.json({ type, text, offset, line, column });
        const file = files.length > 1 ? `${escapeControls(job.inputName!)}:` : "";
        return `${file}${line}:${column}\t${escapeControls(type)}\t${escapeControls(text)}\n`;
      };
      await job.transformText(files, (text) => new TokenStream(lexer, { ...text, errorToken }), print);
    });
}

function refuseShadowed(lexer: Lexer): Lexer {
  if (lexer.shadowed.length === 0) return lexer;
  const names = lexer.shadowed.map((name) => JSON.stringify(name)).join(", ");
  throw new ChunkproofError("SYNTAX", `other rules always win over ${names}; put the narrower rule first`);
}
