const MAX_FILES = 256;

/** A no, with its FTP reply code. */
export class Refusal extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

/** What an FTP server holds: files in memory, with no folders below it. */
export class Folder {
  /** By name, with no slash. */
  readonly files = new Map<string, Buffer>();
  /** A file has got this name, by an upload or by renaming. */
  onFile: (name: string, bytes: Buffer) => void = () => {};
  readonly #maxBytes: number;

  /** @param maxBytes For all the files together. */
  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  read(path: string): Buffer {
    const bytes = this.files.get(nameOf(path));
    if (!bytes) throw new Refusal(550, "No such file");
    return bytes;
  }

  /** Like a real server, it keeps what had arrived of an upload that breaks off. */
  async store(path: string, body: AsyncIterable<Uint8Array>): Promise<void> {
    const name = nameOf(path);
    this.files.delete(name);
    const chunks: Uint8Array[] = [];
    let sizeBytes = 0;
    try {
      for await (const chunk of body) {
        if (!this.#hasRoomFor((sizeBytes += chunk.length))) throw new Refusal(552, "No space left");
        chunks.push(chunk);
      }
      if (!this.#hasRoomFor(sizeBytes)) throw new Refusal(552, "No space left");
    } finally {
      if (this.#hasRoomFor(sizeBytes)) this.files.set(name, Buffer.concat(chunks));
    }
    this.onFile(name, this.read(name));
  }

  rename(from: string, to: string): void {
    const [bytes, name] = [this.read(from), nameOf(to)];
    this.remove(from);
    this.files.set(name, bytes);
    this.onFile(name, bytes);
  }

  remove(path: string): void {
    if (!this.files.delete(nameOf(path))) throw new Refusal(550, "No such file");
  }

  #hasRoomFor(sizeBytes: number): boolean {
    const usedBytes = [...this.files.values()].reduce((sum, { length }) => sum + length, 0);
    return this.files.size < MAX_FILES && usedBytes + sizeBytes <= this.#maxBytes;
  }
}

export function nameOf(path: string): string {
  const name = path.replace(/^\.?\//, "");
  if (/^\.{0,2}$|[/\p{Cc}]/u.test(name)) throw new Refusal(550, "No such file or directory");
  return name;
}
