// The report on one entry point: each exported name on a line, and below it its members.

import { pathToFileURL } from "node:url";
import type { ClassElement, Span, TSSignature } from "oxc-parser";
import { type Declared, exportsOf, type Names } from "./declarations.ts";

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

interface Outline {
  readonly kind: string;
  /** What it extends. */
  readonly bases: string[];
  readonly members: string[];
}

function ownOutline({ node, source }: Declared): Outline {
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
        bases: node.extends.map(text),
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

/** A base that the package does not export has no entry of its own, so its members are listed here. */
function outline(declared: Declared, exported: Names): Outline {
  const { kind, bases, members } = ownOutline(declared);
  const parts = bases.map((base) => {
    const name = base.replace(/<.*/s, "");
    const hidden = !exported.has(name) && declared.scope.get(name)?.();
    return hidden && hidden.node.type !== "VariableDeclaration"
      ? outline(hidden, exported)
      : { bases: [base], members: [] };
  });
  return {
    kind,
    bases: parts.flatMap((part) => part.bases),
    members: [...members, ...parts.flatMap((part) => part.members)],
  };
}

/** Takes the path of a built module, which has its declaration file beside it. */
export async function report(module: string): Promise<string> {
  const values: Record<string, unknown> = await import(pathToFileURL(module).href);
  const declared = exportsOf(module.replace(/\.js$/, ".d.ts"));
  const undeclared = Object.keys(values).filter((name) => !declared.has(name));
  if (undeclared.length > 0) throw new Error(`${module} has no declaration for ${undeclared.join(", ")}`);

  const lines = [...declared.keys()].sort().flatMap((name) => {
    const { kind, bases, members } = outline(declared.get(name)!(), declared);
    const typeOnly = !(name in values) && kind !== "type" && kind !== "interface";
    const keys = kind === "const" && typeof values[name] === "object" ? Object.keys(values[name] ?? {}) : [];
    return [
      `${kind} ${name}${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""}${typeOnly ? " (type only)" : ""}`,
      ...[...new Set([...members, ...keys])].sort().map((member) => `  ${member}`),
    ];
  });
  return `${lines.join("\n")}\n`;
}
