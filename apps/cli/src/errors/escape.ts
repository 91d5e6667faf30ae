const NAMED: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** Spells out every character that could move the cursor, restyle the terminal or hide text. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu,
    (char) => NAMED[char] ?? `\\u{${char.codePointAt(0)!.toString(16)}}`,
  );
}
