import type { Command } from "commander";
import {
  describeExpression,
  layOut,
  onErrorFor,
  parseExpressions,
  type ReadingOptions,
  readsExpressions,
  sourcesOf,
} from "../expressions/reading.ts";
import type { Job } from "../job.ts";

export function define(command: Command, job: Job): void {
  readsExpressions(command)
    .option("--json", "print { postfix, variables, offset, line, column } for each expression")
    .action((files: string[], options: ReadingOptions) =>
      job.transformText(
        sourcesOf(command, files, options),
        (text) =>
          parseExpressions({ ...text, maxTokens: options.maxTokens, onError: onErrorFor(job, options) }),
        (expression) => {
          const postfix = String(expression);
          if (!options.json) return layOut(postfix, expression, options);
          return job.json({
            postfix,
            variables: expression.variables,
            ...describeExpression(expression, options),
          });
        },
      ),
    );
}
