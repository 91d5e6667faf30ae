import { isatty } from "node:tty";
import { compose } from "@chunkproof/core";
import type { Arithmetic } from "@chunkproof/expr-postfix";
import type { Command } from "commander";
import { parseArgument } from "../errors/place.ts";
import { Calculator } from "../expressions/calculator.ts";
import {
  describeExpression,
  layOut,
  onErrorFor,
  parseExpressions,
  type ReadingOptions,
  readsExpressions,
  sourcesOf,
} from "../expressions/reading.ts";
import { processTerminal } from "../io/terminal.ts";
import type { Job } from "../job.ts";
import { parseCount, repeatable, type SharedOptions } from "../options.ts";

interface Options extends ReadingOptions, SharedOptions {
  readonly var?: string[];
  readonly decimal?: boolean;
  readonly maxVariables?: number;
}

export function define(command: Command, job: Job): void {
  readsExpressions(command)
    .option("--var <NAME=VALUE>", "set a variable; VALUE is an expression; repeatable", repeatable)
    .option("--decimal", "use decimals of 34 digits, so that 0.1 + 0.2 = 0.3")
    .option("--max-variables <N>", "the most names that := may define", parseCount)
    .option("--json", "print { value, offset, line, column } for each expression")
    .action(async (files: string[], options: Options) => {
      const sources = sourcesOf(command, files, options);
      const isTyped = sources.length === 0 && !options.json && !options.output && isatty(0) && isatty(1);
      const onError = isTyped ? undefined : onErrorFor(job, options);
      const arithmetic = options.decimal ? await loadDecimals() : undefined;
      const calculator = new Calculator({ arithmetic, maxVariables: options.maxVariables, onError });
      for (const setting of options.var ?? []) setVariable(calculator, setting, command);

      if (isTyped) {
        const { prompt } = await import("../expressions/prompt.ts");
        const style = { options: command.options, colour: processTerminal().colour, excerpt: true };
        return prompt(calculator, options, { input: process.stdin, output: process.stdout, style });
      }
      await job.transformText(
        sources,
        (text) =>
          compose(parseExpressions({ ...text, maxTokens: options.maxTokens, onError }), calculator.results()),
        ({ expression, value }) =>
          options.json
            ? job.json({ name: expression.target, value, ...describeExpression(expression, options) })
            : layOut(String(value), expression, options),
      );
    });
}

async function loadDecimals(): Promise<Arithmetic<unknown>> {
  return (await import("../expressions/decimals.ts")).decimals as Arithmetic<unknown>;
}

function setVariable(calculator: Calculator, setting: string, command: Command): void {
  const sign = /:?=/.exec(setting);
  const name = setting
    .slice(0, sign?.index ?? 0)
    .trim()
    .replace(/^`(.*)`$/, "$1");
  if (!sign || name === "")
    command.error(`error: --var needs NAME=VALUE, as in rate=0.07, not ${JSON.stringify(setting)}`);
  parseArgument(`value of ${name}`, setting.slice(sign.index + sign[0].length), (text) =>
    calculator.define(name, text),
  );
}
