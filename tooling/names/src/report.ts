// The report on one entry point: each exported name on a line, and below it its members.

import { pathToFileURL } from "node:url";
import type { ClassElement, Span, TSSignature } from "oxc-parser";
import { type Declared, exportsOf } from "./declarations.ts";

function describeMember(member: ClassElement | TSSignature, text: (span: Span) => string): string[] {
  if (!("key" in member) || member.key.type === "PrivateIdentifier") return [];
  const access = "accessibility" in member ? member.accessibility : undefined;
  if (access === "private") return [];
  const called = "kind" in member && (member.kind === "method" || member.kind === "constructor");
  const name = member.computed ? `[${text(member.key)}]` : text(member.key);
  const words = [
    access,
    member.static && "static",
    `${name}${member.optional ? "?" : ""}${called ? "()" : ""}`,
  ];
  return [words.filter(Boolean).join(" ")];
}

/** The kind of a declaration, what it extends, and its own members. */
function outline({ node, source }: Declared): { kind: string; bases: string[]; members: string[] } {
  const text = ({ start, end }: Span): string => source.slice(start, end);
  const list = (members: readonly (ClassElement | TSSignature)[]): string[] =>
    members.flatMap((member) => describeMember(member, text));
  switch (node.type) {
    case "ClassDeclaration":
      return {
        kind: "class",
        bases: node.superClass ? [text(node.superClass)] : [],
        members: list(node.body.body),
      };
    case "TSInterfaceDeclaration":
      return {
        kind: "interface",
        bases: node.extends.map(({ expression }) => text(expression)),
        members: list(node.body.body),
      };
    case "TSTypeAliasDeclaration": {
      const type = node.typeAnnotation;
      const choices =
        type.type === "TSUnionType" ? type.types.filter(({ type }) => type === "TSLiteralType") : [];
      return {
        kind: "type",
        bases: [],
        members: type.type === "TSTypeLiteral" ? list(type.members) : choices.map(text),
      };
    }
    default:
      return { kind: node.type === "VariableDeclaration" ? "const" : "function", bases: [], members: [] };
  }
}

/** Takes the path of a built module, which has its declaration file beside it. */
export async function report(module: string): Promise<string> {
  const values: Record<string, unknown> = await import(pathToFileURL(module).href);
  const declared = exportsOf(module.replace(/\.js$/, ".d.ts"));
  const undeclared = Object.keys(values).filter((name) => !declared.has(name));
  if (undeclared.length > 0) throw new Error(`${module} has no declaration for ${undeclared.join(", ")}`);

  const lines = [...declared.keys()].sort().flatMap((name) => {
    const { kind, bases, members } = outline(declared.get(name)!());
    const typeOnly = !(name in values) && kind !== "type" && kind !== "interface";
    const keys = kind === "const" && typeof values[name] === "object" ? Object.keys(values[name] ?? {}) : [];
    return [
      `${kind} ${name}${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""}${typeOnly ? " (type only)" : ""}`,
      ...[...new Set([...members, ...keys])].sort().map((member) => `  ${member}`),
    ];
  });
  return `${lines.join("\n")}\n`;
}
