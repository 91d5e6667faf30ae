// RedactStream beside decoding the file and calling the built-in replace.

import { collect } from "@chunkproof/core";
import { type Pattern, presets, RedactStream } from "@chunkproof/regex-dfa";
import { seededRandom } from "@chunkproof/test-kit";
import { compare, reportTarget } from "../compare.ts";
import { chunksOf, dataFile, streamOf } from "../input.ts";

const random = seededRandom(1);
const token = (length: number): string => Array.from({ length }, () => random(36).toString(36)).join("");
const SECRETS = [
  () => `${token(6)}.${token(5)}@example.com`,
  () => `192.0.2.${random(256)}`,
  () => `2001:db8::${random(65536).toString(16)}`,
  () => `eyJ${token(20)}.eyJ${token(60)}.${token(43)}`,
  () => `Bearer ${token(32)}`,
  () => `-----BEGIN PRIVATE KEY-----\n${`${token(64)}\n`.repeat(4)}-----END PRIVATE KEY-----`,
];

/** A file, repeated to about 1 MB, with a secret after every tenth line. */
function withSecrets(path: string, secret: () => string): Uint8Array {
  const text = new TextDecoder().decode(dataFile(path));
  const lines = text.repeat(Math.ceil(1e6 / text.length)).split("\n");
  return new TextEncoder().encode(
    lines.map((line, i) => (i % 10 === 0 ? `${line} ${secret()} ` : line)).join("\n"),
  );
}

async function measure(
  name: string,
  bytes: Uint8Array,
  patterns: Pattern[],
  regExps: RegExp[],
  target: number,
): Promise<void> {
  const chunks = chunksOf(bytes);
  // Both sides end with one flat string, which is compared.
  const ratios = await compare({
    name,
    bytes: bytes.length,
    ours: async () => (await collect(streamOf(chunks).pipeThrough(new RedactStream(patterns, "#")))).join(""),
    peers: {
      "built-in": () =>
        regExps.reduce((text, regExp) => text.replace(regExp, "#"), new TextDecoder().decode(bytes)),
    },
  });
  if (ratios) reportTarget(name, ratios["built-in"]!, { atLeast: target });
}

const all = Object.values(presets);
const global = all.map((preset) => new RegExp(preset, `${preset.flags}g`));
const literals = Array.from({ length: 10_000 }, () => token(12 + random(12)));
for (const [kind, path] of [
  ["log", "corpus/unstructured-to-json.log"],
  ["prose", "corpus/sherlock.txt"],
] as const) {
  await measure(
    `all presets, ${kind}`,
    withSecrets(path, () => SECRETS[random(SECRETS.length)]!()),
    all,
    global,
    2,
  );
  const bytes = withSecrets(path, () => literals[random(literals.length)]!);
  await measure(`10,000 literals, ${kind}`, bytes, literals, [new RegExp(literals.join("|"), "g")], 10);
}
