// The kinds of character that matter when a value is read as a person typed it.

/** The code point at `at`, as a string. */
export function charAt(text: string, at: number): string {
  return text.codePointAt(at)! > 0xffff ? text.slice(at, at + 2) : text[at]!;
}

/** The ASCII form of a full-width character; any other as it is. */
export function narrow(char: string): string {
  const unit = char.charCodeAt(0);
  return unit > 0xff00 && unit < 0xff5f ? String.fromCharCode(unit - 0xfee0) : char;
}

/** The same function, remembering its results for single ASCII characters. */
export function withAsciiTable<T>(compute: (text: string) => T): (text: string) => T {
  let table: T[] | undefined;
  return (text) => {
    const unit = text.length === 1 ? text.charCodeAt(0) : 128;
    if (unit >= 128) return compute(text);
    table ??= Array.from({ length: 128 }, (_, ascii) => compute(String.fromCharCode(ascii)));
    return table[unit] as T;
  };
}

/** One form for a character in either case and either width. */
export const fold: (char: string) => string = /* @__PURE__ */ withAsciiTable((char) =>
  narrow(char).toLowerCase(),
);

export const hasLetterOrDigit: (text: string) => boolean = /* @__PURE__ */ withAsciiTable((text) =>
  /[\p{L}\p{N}]/u.test(text),
);

/** Spaces, dashes, dots, slashes, brackets, and the invisible direction marks that come with copied numbers. */
export const isSeparator: (char: string) => boolean = /* @__PURE__ */ withAsciiTable((char) =>
  /[\s\p{Pd}−./()[\]{}\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069]/u.test(narrow(char)),
);
