// Patterns for common secrets. They would rather take too much than leave part of a secret behind.
// The README lists what each one misses.

export type PresetName = "email" | "ipv4" | "ipv6" | "jwt" | "bearer" | "private-key";

/** ASCII letters, and the alphabetic scripts. Scripts written without spaces would swallow the text around. */
const LETTER = "A-Za-z\\u00c0-\\u0dff\\u1e00-\\u1fff";
const OCTET = "(?:25[0-5]|2[0-4]\\d|[01]?\\d?\\d)";
const IPV4 = `${OCTET}\\.${OCTET}\\.${OCTET}\\.${OCTET}`;

function ipv6(): RegExp {
  const hex = "[\\dA-Fa-f]{1,4}";
  // RFC 4291: eight groups, the last two of which may be an IPv4 address, with `::` for one run of zeros.
  const groups = (count: number): string => (count > 0 ? `(?:${hex}:){0,${count}}` : "");
  const tail = (room: number): string =>
    [room >= 2 && `${groups(room - 2)}${IPV4}`, room >= 1 && `${groups(room - 1)}${hex}`]
      .filter(Boolean)
      .join("|");
  const shortened = [1, 2, 3, 4, 5, 6, 7].map(
    (before) => `(?:${hex}:){${before - 1}}:(?:${tail(7 - before)})?`,
  );
  const afterFirstColon = [`(?:${hex}:){5}(?:${IPV4}|${hex}:${hex})`, ...shortened].join("|");
  // A full first group may follow a letter, such as the end of a colour code or of an escaped newline.
  const first = "(?:(?<![\\dA-Fa-f])[\\dA-Fa-f]{4}|(?<!\\w)[\\dA-Fa-f]{1,3})";
  return new RegExp(`(?:${first}:(?:${afterFirstColon})|(?<!\\w)::(?:${tail(7)}))(?!\\w)`);
}

function email(): RegExp {
  const name = `[${LETTER}\\d_.%+-][${LETTER}\\d_.%+'’-]*`;
  const host = `(?:[${LETTER}\\d_-]+\\.)+[${LETTER}][${LETTER}\\d_-]*[${LETTER}\\d]`;
  // A host can run on into the name of the next address.
  return new RegExp(`${name}(?:@|%40)${host}(?:@${host})*`);
}

function bearer(): RegExp {
  const gap = "(?:[ \\t\\xa0]|%20)+";
  // Real tokens hold more than RFC 6750 allows, so one runs to the next space, quote or separator.
  const token = "[^\\s\\0-\\x1f\"'`<>,;\\\\]";
  return new RegExp(`(?:Bearer|BEARER)${gap}(?:Bearer${gap})*${token}+|bearer${gap}${token}{8,}`);
}

function privateKey(): RegExp {
  const line = (word: string): string => `----[- ]${word} [A-Z\\d ]*PRIVATE KEY(?: BLOCK)?[- ]----`;
  return new RegExp(`${line("BEGIN")}[\\s\\S]*?(?:${line("END")}|$)`);
}

/** Ready-made patterns for `RedactStream`. */
export const presets: Readonly<Record<PresetName, RegExp>> = /* @__PURE__ */ (() =>
  Object.freeze({
    email: email(),
    ipv4: new RegExp(`(?<!\\d)${IPV4}(?:\\.${OCTET})*(?!\\d)`),
    ipv6: ipv6(),
    jwt: /eyJ[\w+/=-]+\.[\w+/=-]*\.[\w+/=-]*(?:\.+[\w+/=-]+)*/,
    bearer: bearer(),
    "private-key": privateKey(),
  }))();
