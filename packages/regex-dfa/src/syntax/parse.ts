// Pattern source to our tree: flags are applied, groups numbered, and what no automaton can do is refused.

import { ChunkproofError } from "@chunkproof/core";
import { quote } from "@chunkproof/core/internal";
import type { AST } from "@eslint-community/regexpp";
import { boundaryNode } from "./assertions.ts";
import { choice, sequence, setNode } from "./build.ts";
import { single } from "./char-set.ts";
import { classNode } from "./classes.ts";
import { type Flags, parseFlags } from "./flags.ts";
import { readSource } from "./read-source.ts";
import type { Node, Syntax } from "./tree.ts";

export function parsePattern(source: string, flags: string, options: { lineAnchors?: boolean } = {}): Syntax {
  const parsed = parseFlags(flags);
  const translator = new Translator(options.lineAnchors ?? false);
  const root = translator.alternatives(readSource(source, parsed), {
    ...parsed,
    captures: "kept",
    behind: false,
  });
  const { captureCount, groupNames } = translator;
  return { root, unicode: parsed.unicode, captureCount, groupNames };
}

/** Literal text, as `replaceAll` takes it: code unit by code unit. */
export function literalSyntax(text: string): Syntax {
  const items = Array.from({ length: text.length }, (_, i) => setNode(single(text.charCodeAt(i))));
  return { root: sequence(items), unicode: false, captureCount: 0, groupNames: new Map() };
}

/** What the enclosing groups mean for an element. */
interface Scope extends Flags {
  /** A negative lookaround forgets its captures, at any depth; a positive one would have to report them. */
  readonly captures: "kept" | "forgotten" | "refused";
  /** Whether a lookbehind encloses it. */
  readonly behind: boolean;
}

class Translator {
  captureCount = 0;
  readonly groupNames = new Map<string, number[]>();
  readonly #lineAnchors: boolean;
  /** Each character's node, made once; under `i`, by the character's bitwise complement. */
  readonly #characters = new Map<number, Node>();

  constructor(lineAnchors: boolean) {
    this.#lineAnchors = lineAnchors;
  }

  alternatives({ alternatives }: { alternatives: readonly AST.Alternative[] }, scope: Scope): Node {
    return choice(
      alternatives.map(({ elements }) => sequence(elements.map((item) => this.#element(item, scope)))),
    );
  }

  #element(element: AST.Element, scope: Scope): Node {
    switch (element.type) {
      case "Character":
        return this.#character(element, scope);
      case "Quantifier": {
        const { min, max, greedy } = element;
        return { type: "repeat", body: this.#element(element.element, scope), min, max, greedy };
      }
      case "Group":
        return this.alternatives(element, element.modifiers ? modify(scope, element.modifiers) : scope);
      case "CapturingGroup":
        return this.#capture(element, scope);
      case "Assertion":
        if (element.kind === "lookahead" || element.kind === "lookbehind") return this.#look(element, scope);
        return boundaryNode(element, scope, this.#lineAnchors);
      case "Backreference":
        throw refusal(element, "a backreference", "capture both parts and compare them afterwards");
      default:
        return classNode(element, scope);
    }
  }

  #character(character: AST.Character, scope: Scope): Node {
    const key = scope.ignoreCase ? ~character.value : character.value;
    let node = this.#characters.get(key);
    if (!node) {
      node = classNode(character, scope);
      this.#characters.set(key, node);
    }
    return node;
  }

  #capture(group: AST.CapturingGroup, scope: Scope): Node {
    if (scope.captures === "refused") {
      throw refusal(
        group,
        "a capture inside a positive lookaround",
        "write (?:…), or move the group outside",
      );
    }
    const index = this.captureCount++;
    if (group.name !== null) {
      if (!this.groupNames.has(group.name)) this.groupNames.set(group.name, []);
      this.groupNames.get(group.name)!.push(index);
    }
    const body = this.alternatives(group, scope);
    return scope.captures === "kept" ? { type: "capture", index, body } : body;
  }

  #look(look: AST.LookaroundAssertion, scope: Scope): Node {
    const behind = look.kind === "lookbehind";
    const captures = look.negate || scope.captures === "forgotten" ? "forgotten" : "refused";
    const body = this.alternatives(look, { ...scope, captures, behind: behind || scope.behind });
    if (scope.behind && !behind && body.type !== "set") {
      throw refusal(
        look,
        "a lookahead inside a lookbehind",
        "move it after the lookbehind, or look at one character only",
      );
    }
    return { type: "look", behind, negate: look.negate, body };
  }
}

function modify(scope: Scope, { add, remove }: AST.Modifiers): Scope {
  const flag = (name: "ignoreCase" | "multiline" | "dotAll"): boolean =>
    add[name] || (scope[name] && !remove?.[name]);
  return { ...scope, ignoreCase: flag("ignoreCase"), multiline: flag("multiline"), dotAll: flag("dotAll") };
}

function refusal({ raw, start }: AST.Node, what: string, wayRound: string): ChunkproofError {
  const reason = `${quote(raw)} is ${what}, which is not supported; ${wayRound}`;
  return new ChunkproofError("UNSUPPORTED", reason, { offset: start });
}
