// The window's encoding: UTF-8, in which a lone surrogate is a three-byte sequence like any other.
// A four-byte sequence holds two code units; its second unit is said to start at its third byte.

import { stringFromUnits } from "../text/code-units.ts";

/** Writes `text` at `start`, where there must be room for three bytes a unit. Returns the end. */
export function writeWtf8(text: string, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i)!;
    if (point < 0x80) {
      bytes[at++] = point;
      continue;
    }
    if (point < 0x800) {
      bytes[at++] = 0xc0 | (point >> 6);
    } else {
      if (point < 0x10000) {
        bytes[at++] = 0xe0 | (point >> 12);
      } else {
        bytes[at++] = 0xf0 | (point >> 18);
        bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
        i++;
      }
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (point & 0x3f);
  }
  return at;
}

/** How many bytes lie between the unit that starts with `byte` and the next. */
export function unitWidth(byte: number): number {
  return byte < 0x80 ? 1 : byte >> 4 === 0xe ? 3 : 2;
}

/** The code unit that starts at `at`. */
export function unitAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return lead;
  const second = bytes[at + 1]! & 0x3f;
  if (lead < 0xc0) return 0xdc00 | ((lead & 0xf) << 6) | second;
  if (lead < 0xe0) return ((lead & 0x1f) << 6) | second;
  const bits = ((lead & 0xf) << 12) | (second << 6) | (bytes[at + 2]! & 0x3f);
  return lead < 0xf0 ? bits : 0xd7c0 + (bits >> 4);
}

/** The code point that starts at `at`; in the middle of a pair, its low surrogate. */
export function pointAt(bytes: Uint8Array, at: number): number {
  const unit = unitAt(bytes, at);
  return bytes[at]! < 0xf0 ? unit : ((unit - 0xd7c0) << 10) | (unitAt(bytes, at + 2) & 0x3ff);
}

/** The text between two unit starts. */
export function readWtf8(bytes: Uint8Array, from: number, to: number): string {
  if (from === to) return "";
  const units: number[] = [];
  for (let at = from; at < to; at += unitWidth(bytes[at]!)) units.push(unitAt(bytes, at));
  return stringFromUnits(units);
}
