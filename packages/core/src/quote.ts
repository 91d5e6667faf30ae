const SHOWN = 40;

/** Users' text for a message: in quotes, shortened, with control and invisible characters escaped. */
export function quote(text: string): string {
  const shown = JSON.stringify(
    text.length > SHOWN ? `${text.slice(0, SHOWN).replace(/\p{Cs}$/u, "")}…` : text,
  );
  return shown.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);
}
