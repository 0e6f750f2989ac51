import { clearScreenDown, cursorTo, moveCursor } from "node:readline";
import { Recoverable, type REPLServer, start } from "node:repl";
import { PassThrough } from "node:stream";
import type { ReadStream, WriteStream } from "node:tty";
import { plural } from "../base/format.js";
import type { Completions } from "./completion.js";
import { History, MAX_HISTORY_LINES } from "./history.js";
import type { Output } from "./output.js";
import { isUnfinished } from "./syntax.js";

export interface TerminalOptions {
  readonly keyboard: ReadStream;
  readonly screen: WriteStream;
  readonly output: Output;
  prompt(): string;
  complete(input: string): Completions;
  /** Ctrl-C. Returns whether it ended anything. */
  interrupt(wasTyping: boolean): boolean;
  /** The terminal has gone. */
  hangUp(): void;
}

const CTRL_C = "\x03";
const MAX_HELD_LENGTH = 1 << 20;

/**
 * Line editing, by `node:repl`. That would start a pasted line while the one before is still flying, so the keys pass
 * through here and are held back, all but Ctrl-C, until the next input is asked for.
 */
export class Terminal {
  readonly #options: TerminalOptions;
  readonly #keys = new PassThrough();
  readonly #server: REPLServer;
  #held = "";
  /** The earlier lines of an unfinished input. */
  #unfinished = "";
  #deliver: ((input: string | undefined) => void) | undefined;
  #showPrompt: (() => void) | undefined;
  #isClosed = false;

  constructor(options: TerminalOptions) {
    const { keyboard, screen, output } = (this.#options = options);
    const history = new History(output.say);
    const earlier = history.load();
    keyboard.on("error", () => options.hangUp()).on("end", () => options.hangUp());
    keyboard.setRawMode(true).setEncoding("utf8");
    keyboard.on("data", (keys: string) => this.#receive(keys));
    const server = start({
      input: this.#keys,
      output: screen,
      terminal: true,
      useGlobal: true,
      preview: false,
      prompt: options.prompt(),
      completer: (line: string, done: (error: null, completions: Completions) => void) =>
        done(null, options.complete(this.#unfinished + line)),
      eval: (input, _context, _file, done) => {
        this.#unfinished = isUnfinished(input) ? input : "";
        if (this.#unfinished) done(new Recoverable(new SyntaxError("Unfinished")), undefined);
        else this.#accept(input, () => (done as (error: null) => void)(null));
      },
    });
    this.#server = Object.assign(server, {
      history: earlier,
      historySize: MAX_HISTORY_LINES,
      commands: this.#commands(),
    });
    server.on("history", ([latest = ""]: string[]) => history.add(latest));
    server.on("close", () => {
      this.#isClosed = true;
      this.#accept(undefined);
    });
    server.on("SIGTSTP", () => output.say("Ctrl-Z is ignored: a suspended REPL would lose the link."));
    output.around = (write) => this.#abovePrompt(write);
  }

  /** The next whole input, or `undefined` after Ctrl-D. */
  next(): Promise<string | undefined> {
    return new Promise((resolve) => {
      if (this.#isClosed) return resolve(undefined);
      this.#deliver = resolve;
      this.#server.setPrompt(this.#options.prompt());
      this.#showPrompt?.();
      this.#feed();
    });
  }

  /** What was typed or pasted behind a line that has failed was meant for a drone in another state. */
  dropTypedAhead(): void {
    const count = this.#held.split(/[\r\n]/).filter((line) => line.trim() !== "").length;
    this.#held = "";
    if (count > 0) this.#options.output.say(`Not run: ${plural(count, "line")} typed ahead.`);
  }

  refreshPrompt(): void {
    const prompt = this.#options.prompt();
    if (!this.#deliver || this.#unfinished || prompt === this.#server.getPrompt()) return;
    this.#server.setPrompt(prompt);
    if (process.env.TERM !== "dumb") this.#server.displayPrompt(true);
  }

  /** From now on Ctrl-C is a signal again. */
  close(): void {
    const { keyboard, screen } = this.#options;
    if (this.#deliver) screen.write("\n");
    this.#deliver = undefined;
    this.#isClosed = true;
    keyboard.pause().setRawMode(false);
  }

  /** Every dot command is ours. Inside an unfinished input, a leading dot is JavaScript's. */
  #commands(): object {
    const command = (name: string) => ({
      action: (argument: string) => this.#accept(`.${name} ${argument}`, () => this.#server.displayPrompt()),
    });
    return new Proxy({}, { get: (_, name) => (this.#unfinished ? undefined : command(String(name))) });
  }

  #accept(input: string | undefined, showPrompt?: () => void): void {
    const deliver = this.#deliver;
    this.#deliver = undefined;
    this.#showPrompt = showPrompt;
    deliver?.(input);
  }

  #receive(keys: string): void {
    if (this.#isClosed) return;
    const [first = "", ...afterInterrupts] = keys.split(CTRL_C);
    this.#hold(first);
    for (const later of afterInterrupts) {
      this.#interrupt();
      this.#hold(later);
    }
  }

  #hold(keys: string): void {
    this.#held += keys;
    if (this.#held.length > MAX_HELD_LENGTH) this.dropTypedAhead();
    this.#feed();
  }

  #feed(): void {
    while (this.#deliver && this.#held !== "") {
      const [line] = /^[^\r\n]*(\r\n|\r|\n)?/.exec(this.#held)!;
      this.#held = this.#held.slice(line.length);
      this.#keys.emit("data", line);
      this.#noteCursorRow();
    }
  }

  #interrupt(): void {
    const server = this.#server;
    // The first key may only end a search of the history.
    if (this.#deliver) for (const name of ["e", "e"]) server.write(null, { ctrl: true, name });
    const wasTyping = server.line !== "" || this.#unfinished !== "";
    if (this.#deliver) {
      this.#unfinished = "";
      server.clearBufferedCommand();
      this.#noteCursorRow();
      server.write(null, { ctrl: true, name: "u" });
      server.setPrompt(this.#options.prompt());
      server.displayPrompt();
    }
    const hasEndedSomething = this.#options.interrupt(wasTyping);
    this.dropTypedAhead();
    if (!hasEndedSomething && !wasTyping) this.#options.output.say("To leave, press Ctrl-D or type .exit");
  }

  #abovePrompt(write: () => void): void {
    const { screen } = this.#options;
    if (!this.#deliver || process.env.TERM === "dumb") return write();
    const { rows } = this.#server.getCursorPos();
    moveCursor(screen, 0, -rows);
    cursorTo(screen, 0);
    clearScreenDown(screen);
    write();
    this.#noteCursorRow(0);
    this.#server.prompt(true);
  }

  /** Readline redraws from this many rows above the cursor, and loses count when a pasted line wraps. */
  #noteCursorRow(row = this.#server.getCursorPos().rows): void {
    Object.assign(this.#server, { prevRows: row });
  }
}
