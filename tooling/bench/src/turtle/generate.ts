// Turtle in the two styles in which it is published: grouped under prefixes, and a full triple a line.

import { seededRandom } from "@chunkproof/test-kit";

export type Style = "grouped" | "flat";

const WORDS = "river stone bridge north market old harbour café line station 1891 garden tower hill".split(
  " ",
);
const PREFIXES = `PREFIX ex: <http://example.org/things/>
PREFIX v: <http://example.org/vocabulary#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
`;
const CHUNK = 64 * 1024;

/** At least `size` bytes, in chunks of about 64 KiB. Each is made when it is asked for. */
export function* generateTurtle(style: Style, size: number): Generator<Uint8Array> {
  const random = seededRandom(1);
  const word = (): string => WORDS[random(WORDS.length)]!;
  const text = (): string => `"${Array.from({ length: 1 + random(8) }, word).join(" ")}"`;
  const thing = (): string => `<http://example.org/things/item${random(1e6)}>`;
  const grouped = (): string => `# ${word()}
ex:item${random(1e6)} a v:Place ;
    v:label ${text()}@en, ${text()}@fr ;
    v:population ${random(1e5)} ;
    v:opened "19${10 + random(90)}-05-17"^^xsd:date ;
    v:location [ v:north ${random(90)}.${random(1e4)} ; v:east ${random(90)}.${random(1e4)} ] ;
    v:open ${random(2) === 0} ;
    v:near ex:item${random(1e6)}, ${thing()} .

`;
  const flat = (): string =>
    `${thing()} <http://example.org/vocabulary#p${random(50)}> ${random(2) === 0 ? thing() : `${text()}@en`} .\n`;

  const statement = style === "grouped" ? grouped : flat;
  for (let made = 0, piece = PREFIXES; made < size; piece = "") {
    while (piece.length < CHUNK) piece += statement();
    const chunk = new TextEncoder().encode(piece);
    made += chunk.length;
    yield chunk;
  }
}
