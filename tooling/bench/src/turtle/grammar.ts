import { Grammar } from "@chunkproof/ebnf";
import { dataFile } from "../input.ts";

/** Stands in for the published grammar. It covers only what `generateTurtle` writes, and builds smaller trees. */
const SUBSET = `
  document   ::= statement*
  statement  ::= ('PREFIX' PREFIX_NAME ADDRESS) | resource properties '.'
  properties ::= property (';' property)*
  property   ::= ('a' | resource) object (',' object)*
  object     ::= resource | NUMBER | 'true' | 'false' | TEXT (LANGUAGE | '^^' resource)? | '[' properties ']'
  resource   ::= ADDRESS | SHORT_NAME

  ADDRESS     ::= '<' [^<> ]* '>'
  PREFIX_NAME ::= [a-z_]* ':'
  SHORT_NAME  ::= PREFIX_NAME [A-Za-z0-9]+
  NUMBER      ::= [0-9]+ ('.' [0-9]+)?
  TEXT        ::= '"' ([^"\\] | '\\' [n"])* '"'
  LANGUAGE    ::= '@' [a-z]+`;

export function turtleGrammar(): Grammar {
  const text = new TextDecoder().decode(dataFile("turtle/turtle.ebnf", () => SUBSET));
  const ignoreCase = text === SUBSET ? ["PREFIX"] : ["PREFIX", "BASE"];
  return Grammar.fromEbnf(text, { skip: /[ \t\r\n]+|#[^\r\n]*/, ignoreCase });
}
