// A password belongs in no message, least of all when the address around it was mistyped and could not be read.

/** An address, however mangled, without whatever in it could be a user or a password. */
export function withoutCredentials(address: string): string {
  return address
    .replace(/^(\w+:\/\/)?.*@/s, "$1…@")
    .replace(/[?#].+/s, "?…")
    .replace(/:(?!\/\/)(?![\d:]*(\/|$)).+/s, ":…");
}

/** Any text, without the passwords of the URLs in it. A slash or a colon may be missing from them. */
export function withoutUrlPasswords(text: string): string {
  return text.includes("@") ? text.replace(/\b((?:mqtt|rtsp|http|ftp|ws|tcp)s?[:/]+)[^\s:]*:\S*@/gi, "$1…@") : text;
}

/** A message, without any password that the words of a command line hold. */
export function withoutPasswordsOf(words: readonly string[], message: string): string {
  const hidden = words.flatMap((word) => {
    const [, flag = "", value = ""] = /^(--[\w-]+=)?(.*)/s.exec(word)!;
    if (/pass(word)?=|key=|secret=|token=/.test(flag)) return [[word, `${flag}…`]];
    // A Windows path has a colon too.
    const [, password] = /^(?![a-z]:[\\/])(?:\w+:\/+)?[^:]*:(?!\/\/)(.+)@/is.exec(value) ?? [];
    return password ? [password, JSON.stringify(password).slice(1, -1)].map((one) => [`:${one}@`, ":…@"]) : [];
  });
  return hidden.reduce((text, [secret, mask]) => text.split(secret!).join(mask), withoutUrlPasswords(message));
}
