/** The text with each ASCII control character as a sign that can be seen. */
export function visible(text: string): string {
  return text.replace(/[\0-\x1f]/g, (char) =>
    char === "\n" ? "↵" : String.fromCharCode(0x2400 + char.charCodeAt(0)),
  );
}
