// Finds what a declaration file exports, through any chain of re-exports.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type Declaration, type ModuleExportName, parseSync } from "oxc-parser";

export interface Declared {
  readonly node: Declaration;
  /** The text of the file that the node's offsets refer to. */
  readonly source: string;
}

const nameOf = (name: ModuleExportName): string => (name.type === "Identifier" ? name.name : name.value);

function resolve(specifier: string, from: string): string {
  const module = specifier.startsWith(".")
    ? join(dirname(from), specifier)
    : createRequire(from).resolve(specifier);
  return module.replace(/\.[jt]s$/, ".d.ts");
}

function namesIn(node: Declaration): string[] {
  const ids = node.type === "VariableDeclaration" ? node.declarations.map(({ id }) => id) : [node.id];
  return ids.flatMap((id) => (id?.type === "Identifier" ? id.name : []));
}

/** Each exported name, with a function that finds its declaration. Only the files asked about are read. */
export function exportsOf(file: string): Map<string, () => Declared> {
  const source = readFileSync(file, "utf8");
  const found = new Map<string, () => Declared>();
  const follow = (name: string, specifier: string | undefined): Declared => {
    const find = specifier && exportsOf(resolve(specifier, file)).get(name);
    if (!find)
      throw new Error(`${file}: cannot find ${name}; export it where it is declared, or with "from"`);
    return find();
  };

  for (const statement of parseSync(file, source).program.body) {
    if (statement.type === "ExportAllDeclaration") {
      for (const [name, find] of exportsOf(resolve(statement.source.value, file))) found.set(name, find);
    } else if (statement.type === "ExportNamedDeclaration") {
      const { declaration: node, specifiers, source: from } = statement;
      if (node) for (const name of namesIn(node)) found.set(name, () => ({ node, source }));
      for (const { local, exported } of specifiers)
        found.set(nameOf(exported), () => follow(nameOf(local), from?.value));
    }
  }
  return found;
}
