import { Grammar, ParseStream, type Token, type Tree } from "@chunkproof/ebnf";
import type { Command } from "commander";
import { escapeControls } from "../errors/escape.ts";
import { parseArgument } from "../errors/place.ts";
import type { Job } from "../job.ts";
import { parseCount, readsText, repeatable } from "../options.ts";
import { compileRegex } from "../pattern.ts";

interface Options {
  readonly emit?: string[];
  readonly start?: string;
  readonly skip?: string;
  readonly ignoreCase?: string[];
  readonly maxDepth?: number;
  readonly maxTreeSize?: number;
  readonly json?: boolean;
}

/** How to print a tree. */
interface Layout {
  open(tree: Tree): string;
  token(token: Token): string;
  readonly between: string;
  readonly close: string;
}

const PARTS_PER_JOIN = 4096;

const BRACKETS: Layout = {
  open: ({ rule, children }) => (children.length > 0 ? `(${rule} ` : `(${rule}`),
  token: ({ text }) => escapeControls(JSON.stringify(text)),
  between: " ",
  close: ")",
};

const JSON_LINES: Layout = {
  open: ({ rule }) => `{"rule":${JSON.stringify(rule)},"children":[`,
  token: ({ type, text, offset, line, column }) => JSON.stringify({ type, text, offset, line, column }),
  between: ",",
  close: "]}",
};

export function define(command: Command, job: Job): void {
  readsText(command.argument("<GRAMMAR>", "a file of rules in W3C EBNF"))
    .option("--emit <RULE>", "print each outermost RULE, not the whole tree; repeatable", repeatable)
    .option("--start <RULE>", "the rule that an input must match; by default the first")
    .option("--skip <PATTERN>", "a regex for what may stand between tokens; by default @pass, or white space")
    .option("--ignore-case <LITERAL>", "match this literal in either case; repeatable", repeatable)
    .option("--max-depth <N>", "the most rules that may be open at once", parseCount)
    .option("--max-tree-size <N>", "the most rules and tokens in one printed tree", parseCount)
    .option("--json", "print { rule, children } for each tree, with the position of each token")
    .action(async (path: string, files: string[], options: Options) => {
      const { emit, start, ignoreCase, maxDepth, maxTreeSize } = options;
      const skip = options.skip && parseArgument("skip", options.skip, (source) => compileRegex(source, {}));
      const grammar = await job.parseFile(path, (text) => {
        const grammar = Grammar.fromEbnf(text, { start, skip, ignoreCase });
        // Conflicts are found here, so that they point into the grammar.
        new ParseStream(grammar, { emit, maxDepth, maxTreeSize });
        return grammar;
      });
      // The record ends in "]}" and a line end; the children go before that.
      const asJson = (tree: Tree): string =>
        job.json({ rule: tree.rule, children: [] }).slice(0, -3) + printChildren(tree, JSON_LINES);
      await job.transformText(
        files,
        (text) => new ParseStream(grammar, { ...text, emit, maxDepth, maxTreeSize }),
        (tree) => `${options.json ? asJson(tree) : BRACKETS.open(tree) + printChildren(tree, BRACKETS)}\n`,
      );
    });
}

/** All that follows a tree's opening. It keeps its own stack: `JSON.stringify` overflows on a deep tree. */
function printChildren(root: Tree, { open, token, between, close }: Layout): string {
  let text = "";
  const parts: string[] = [];
  const path = [{ tree: root, printed: 0 }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    // Small strings take several times the room of their text.
    if (parts.length > PARTS_PER_JOIN) text += parts.splice(0).join("");
    const child = top.tree.children[top.printed];
    if (!child) {
      parts.push(close);
      path.pop();
      continue;
    }
    if (top.printed++ > 0) parts.push(between);
    parts.push("rule" in child ? open(child) : token(child));
    if ("rule" in child) path.push({ tree: child, printed: 0 });
  }
  return text + parts.join("");
}
