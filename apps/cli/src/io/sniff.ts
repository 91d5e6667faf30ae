// What the first bytes of a supposed text file give away.

import { ChunkproofError } from "@chunkproof/core";

const SAMPLE = 4096;

const OTHER_FORMATS: readonly (readonly [signature: RegExp, reason: string])[] = [
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, "this is UTF-32; save it as UTF-8 or UTF-16"],
  [/^PK\x03\x04/, "this is a ZIP archive or an office document; unpack it, or save it as text or CSV"],
  [/^\xd0\xcf\x11\xe0/, "this is an office document; save it as text or CSV"],
  [/^\x28\xb5\x2f\xfd/, "this is Zstandard data; unpack it with zstd -d"],
  [/^\xfd7zXZ\0/, "this is xz data; unpack it with xz -d"],
  [/^BZh[1-9]1AY&SY/, "this is bzip2 data; unpack it with bzip2 -d"],
];

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Throws if the bytes begin a well-known format that cannot be read as text. */
export function refuseOtherFormats(head: Uint8Array): void {
  const start = String.fromCharCode(...head.subarray(0, 10));
  const found = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (found) throw new ChunkproofError("ENCODING", found[1]);
}

/**
 * Recognises UTF-16 without a byte-order mark by its zero bytes, which fall on one side of each pair.
 * Latin text has them in most pairs; other scripts have them at least in their spaces and line ends.
 */
export function guessUtf16(head: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const pairs = Math.min(head.length, SAMPLE) >> 1;
  const sides = [
    { encoding: "utf-16be" as const, zeros: 0, blanks: 0 },
    { encoding: "utf-16le" as const, zeros: 0, blanks: 0 },
  ];
  for (let at = head.indexOf(0); at >= 0 && at < 2 * pairs; at = head.indexOf(0, at + 1)) {
    const side = sides[at & 1]!;
    side.zeros++;
    if ([10, 13, 32].includes(head[at ^ 1]!)) side.blanks++;
  }
  const [most, other] = sides.sort((a, b) => b.zeros - a.zeros);
  const oneSided = most!.zeros > 4 * other!.zeros;
  return oneSided && (2 * most!.zeros > pairs || most!.blanks > 0) ? most!.encoding : undefined;
}
