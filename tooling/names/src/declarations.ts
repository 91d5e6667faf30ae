// Finds what a declaration file exports, through any chain of imports and re-exports.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type Declaration, type ModuleExportName, parseSync } from "oxc-parser";

export interface Declared {
  readonly node: Declaration;
  /** The text of the file that the node's offsets refer to. */
  readonly source: string;
  /** The names that this file declares or imports from its own package. */
  readonly scope: Names;
}

/** Each name has a function that finds its declaration, so that only the files asked about are read. */
export type Names = Map<string, () => Declared>;

const nameOf = (name: ModuleExportName): string => (name.type === "Identifier" ? name.name : name.value);
const isRelative = (specifier: string): boolean => specifier.startsWith(".");

function resolve(specifier: string, from: string): string {
  const module = isRelative(specifier)
    ? join(dirname(from), specifier)
    : createRequire(from).resolve(specifier);
  return module.replace(/\.[jt]s$/, ".d.ts");
}

function namesIn(node: Declaration): string[] {
  const ids = node.type === "VariableDeclaration" ? node.declarations.map(({ id }) => id) : [node.id];
  return ids.flatMap((id) => (id?.type === "Identifier" ? id.name : []));
}

export function exportsOf(file: string): Names {
  const source = readFileSync(file, "utf8");
  const scope: Names = new Map();
  const exported: Names = new Map();
  const finder = (name: string, specifier?: string) => (): Declared => {
    const find = (specifier ? exportsOf(resolve(specifier, file)) : scope).get(name);
    if (!find) throw new Error(`${file}: cannot find ${name}; re-export it with "export … from"`);
    return find();
  };
  const declare = (node: Declaration, ...tables: Names[]): void => {
    for (const name of namesIn(node))
      for (const table of tables) table.set(name, () => ({ node, source, scope }));
  };

  for (const statement of parseSync(file, source).program.body) {
    switch (statement.type) {
      case "ImportDeclaration":
        for (const item of isRelative(statement.source.value) ? statement.specifiers : []) {
          if (item.type === "ImportSpecifier")
            scope.set(item.local.name, finder(nameOf(item.imported), statement.source.value));
        }
        break;
      case "ExportAllDeclaration":
        for (const [name, find] of exportsOf(resolve(statement.source.value, file))) exported.set(name, find);
        break;
      case "ExportNamedDeclaration":
        if (statement.declaration) declare(statement.declaration, scope, exported);
        for (const item of statement.specifiers)
          exported.set(nameOf(item.exported), finder(nameOf(item.local), statement.source?.value));
        break;
      case "ClassDeclaration":
      case "TSInterfaceDeclaration":
      case "TSTypeAliasDeclaration":
      case "VariableDeclaration":
        declare(statement, scope);
    }
  }
  return exported;
}
