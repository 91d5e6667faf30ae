// Words to rules, by recursive descent. Loosest first: `|`, sequence, `-`, then `?`, `*` and `+`.

import { ChunkproofError, type Position } from "@chunkproof/core";
import { positionIn, quote } from "@chunkproof/core/internal";
import type { Token } from "@chunkproof/scanner-stream";
import { MAX_NESTING, overLimit } from "../limits.ts";
import { readCharacter, readClass } from "./characters.ts";
import { type Expression, type Form, type Notation, partsOf, type Rule } from "./expression.ts";
import { positionOf, readWords } from "./words.ts";

export function readNotation(text: string): Notation {
  return new Reader(text).read();
}

class Reader {
  readonly #text: string;
  readonly #words: readonly Token[];
  readonly #heights = new Map<Expression, number>();
  #at = 0;
  #openBrackets = 0;

  constructor(text: string) {
    this.#text = text;
    this.#words = readWords(text);
  }

  read(): Notation {
    const marksTerminals = this.#words.some(({ text }) => text === "@terminals");
    const rules: Rule[] = [];
    let pass: Expression | undefined;
    let inTerminals = false;
    while (this.#word || rules.length === 0) {
      if (this.#take("@terminals")) {
        inTerminals = true;
      } else if (this.#word?.text === "@pass") {
        if (pass) throw this.#fault('this is a second @pass; join the two with "|"');
        this.#at++;
        this.#take("::=");
        pass = this.#choice();
      } else if (this.#startsRule()) {
        const [name, position] = [nameOf(this.#word!), this.#position];
        this.#at += 2;
        const isTerminal = marksTerminals ? inTerminals : name === name.toUpperCase();
        rules.push({ name, position, isTerminal, body: this.#choice() });
      } else {
        throw this.#unexpected('a rule, written "name ::= expression"');
      }
    }
    return { rules, pass };
  }

  #choice(): Expression {
    const first = this.#word!;
    const parts = [this.#sequence()];
    while (this.#take("|")) parts.push(this.#sequence());
    return parts.length === 1 ? parts[0]! : this.#finish(first, { type: "choice", parts });
  }

  #sequence(): Expression {
    const first = this.#word!;
    const parts = [this.#difference()];
    while (this.#startsItem()) parts.push(this.#difference());
    return parts.length === 1 ? parts[0]! : this.#finish(first, { type: "sequence", parts });
  }

  #difference(): Expression {
    const first = this.#word!;
    let kept = this.#repeat();
    while (this.#take("-")) kept = this.#finish(first, { type: "difference", parts: [kept, this.#repeat()] });
    return kept;
  }

  #repeat(): Expression {
    const first = this.#word!;
    let body = this.#item();
    for (let type = this.#word?.text; type === "?" || type === "*" || type === "+"; type = this.#word?.text) {
      this.#at++;
      body = this.#finish(first, { type, parts: [body] });
    }
    return body;
  }

  #item(): Expression {
    if (!this.#startsItem()) throw this.#unexpected('a name, a literal, a class or "("');
    const word = this.#words[this.#at++]!;
    if (word.text !== "(") return this.#finish(word, formOf(word));
    if (++this.#openBrackets > MAX_NESTING) throw tooDeep(word);
    const inner = this.#choice();
    if (!this.#take(")")) throw this.#fault('this "(" is never closed; add a ")"', positionOf(word));
    this.#openBrackets--;
    return inner;
  }

  /** The expression that runs from `first` to the latest word. */
  #finish(first: Token, form: Form): Expression {
    const last = this.#words[this.#at - 1]!;
    const source = this.#text.slice(first.offset, last.offset + last.text.length);
    const expression = { ...form, position: positionOf(first), source };
    const height = partsOf(expression).reduce(
      (most, part) => Math.max(most, this.#heights.get(part)! + 1),
      0,
    );
    if (height > MAX_NESTING) throw tooDeep(first);
    this.#heights.set(expression, height);
    return expression;
  }

  get #word(): Token | undefined {
    return this.#words[this.#at];
  }

  get #position(): Position {
    return this.#word ? positionOf(this.#word) : positionIn(this.#text, this.#text.length);
  }

  #take(text: string): boolean {
    if (this.#word?.text !== text) return false;
    this.#at++;
    return true;
  }

  #startsRule(): boolean {
    return this.#word?.type === "name" && this.#words[this.#at + 1]?.text === "::=";
  }

  #startsItem(): boolean {
    const word = this.#word;
    if (!word || word.type === "directive" || this.#startsRule()) return false;
    return word.type !== "operator" || word.text === "(";
  }

  #unexpected(expected: string): ChunkproofError {
    const found = this.#word ? quote(this.#word.text) : "the end of the grammar";
    return this.#fault(`expected ${expected}, but found ${this.#startsRule() ? `the rule ${found}` : found}`);
  }

  #fault(reason: string, position: Position = this.#position): ChunkproofError {
    return new ChunkproofError("SYNTAX", reason, position);
  }
}

function formOf(word: Token): Form {
  if (word.type === "name") return { type: "reference", name: nameOf(word) };
  if (word.type === "class") return { type: "class", set: readClass(word.text, positionOf(word)) };
  if (word.type === "literal") return { type: "literal", text: word.text.slice(1, -1) };
  return { type: "literal", text: String.fromCodePoint(readCharacter(word.text, positionOf(word))) };
}

function nameOf({ text }: Token): string {
  return text.startsWith("<") ? text.slice(1, -1) : text;
}

function tooDeep(word: Token): ChunkproofError {
  return overLimit(
    `this rule nests more than ${MAX_NESTING} levels deep; split it into several`,
    positionOf(word),
  );
}
