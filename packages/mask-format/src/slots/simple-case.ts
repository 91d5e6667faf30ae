// Unicode's simple case mappings: one code point to one, where the built-in methods may give several.

export function toUpper(char: string): string {
  const upper = char.toUpperCase();
  if (upper.length === char.length) return upper;
  // Of the letters that expand, as "ß" does, only Greek ones with a subscript iota have a capital, 8 or 9 further on.
  const capitals = [8, 9].map((distance) => String.fromCharCode(char.charCodeAt(0) + distance));
  return capitals.find((capital) => capital.toLowerCase() === char) ?? char;
}

export function toLower(char: string): string {
  return char === "İ" ? "i" : char.toLowerCase();
}
