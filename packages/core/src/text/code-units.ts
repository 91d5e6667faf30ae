export function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit < 0xdc00;
}

export function isLowSurrogate(unit: number): boolean {
  return unit >= 0xdc00 && unit < 0xe000;
}

/** Few enough arguments for one call in any engine. */
const ARGUMENTS = 8192;

/** A string of exactly these code units, lone surrogates included. */
export function stringFromUnits(units: Uint16Array): string {
  let text = "";
  for (let at = 0; at < units.length; at += ARGUMENTS) {
    text += String.fromCharCode.apply(null, units.subarray(at, at + ARGUMENTS) as unknown as number[]);
  }
  return text;
}
