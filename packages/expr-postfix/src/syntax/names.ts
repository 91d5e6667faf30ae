// How names are written, in infix and in postfix.

export const NAME_SOURCE = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`;

let plainName: RegExp | undefined;

/** Whether the text can stand without backticks: it is a name, and neither a keyword nor a sign's spelling. */
export function isFreeName(text: string): boolean {
  plainName ??= new RegExp(`^${NAME_SOURCE}$`, "u");
  return plainName.test(text) && text !== "p" && text !== "m" && !/^(?:and|or|not|true|false)$/i.test(text);
}
