// The checksums of gzip and zlib, over a range of the workspace. Values are signed 32-bit numbers.

import { SCRATCH } from "./layout.ts";
import type { Workspace } from "./workspace.ts";

export interface Checksum {
  /** The checksum of no bytes. */
  readonly initial: number;
  update(sum: number, workspace: Workspace, from: number, to: number): number;
}

/** Below this, folding leaves nearly as many bytes as it was given. */
const LEAST_FOLDED = 1024;

/** Entry `256 * n + byte` is the effect of a byte that has `n` more after it. */
let crcTable: Int32Array | undefined;

function createCrcTable(): Int32Array {
  return new Int32Array(1024).map((_, entry) => {
    let crc = entry & 255;
    for (let bits = 8 + 8 * (entry >> 8); bits > 0; bits--) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
}

function tableCrc32(sum: number, { bytes, view }: Workspace, from: number, to: number): number {
  crcTable ??= createCrcTable();
  const table = crcTable;
  let crc = ~sum;
  let at = from;
  for (; at + 4 <= to; at += 4) {
    crc ^= view.getInt32(at, true);
    const low = table[768 + (crc & 255)]! ^ table[512 + ((crc >>> 8) & 255)]!;
    crc = low ^ table[256 + ((crc >>> 16) & 255)]! ^ table[crc >>> 24]!;
  }
  for (; at < to; at++) crc = table[(crc ^ bytes[at]!) & 255]! ^ (crc >>> 8);
  return ~crc;
}

export const CRC_32: Checksum = {
  initial: 0,
  update(sum, workspace, from, to) {
    if (!workspace.kernels || to - from < LEAST_FOLDED) return tableCrc32(sum, workspace, from, to);
    const length = workspace.kernels.foldCrc32(~sum, from, to);
    return tableCrc32(~0, workspace, SCRATCH, SCRATCH + length);
  },
};

const ADLER_MODULUS = 65521;
/** So many bytes cannot take either sum past 2^31. */
const ADLER_STRETCH = 2048;

export const ADLER_32: Checksum = {
  initial: 1,
  update(sum, { bytes, kernels }, from, to) {
    if (kernels) return kernels.adler32(sum, from, to);
    let low = sum & 0xffff;
    let high = sum >>> 16;
    for (let at = from; at < to; ) {
      for (const stop = Math.min(to, at + ADLER_STRETCH); at < stop; at++) {
        low += bytes[at]!;
        high += low;
      }
      low %= ADLER_MODULUS;
      high %= ADLER_MODULUS;
    }
    return (high << 16) | low;
  },
};

export const NO_CHECKSUM: Checksum = { initial: 0, update: () => 0 };
