import { Console } from "node:console";
import { Writable } from "node:stream";
import { inspect } from "node:util";
import { messageOf, VoltigeError } from "../base/errors.js";
import { createLogger, type Logger } from "../base/logger.js";
import { errorNameOf } from "../base/thrown.js";
import { harmless } from "./text.js";

export interface Screen {
  /** Writes a result. */
  print(text: string): void;
  /** Writes anything else. */
  say(text: string): void;
  readonly width: number;
  readonly isColoured: boolean;
}

const INSPECTED_DEPTH = 6;

/** All that the REPL shows passes through here, so that no text from a drone can drive the terminal. */
export class Output {
  /** A prompt sets this, to step aside while something is written. */
  around = (write: () => void): void => write();
  readonly #screen: Screen;

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  get width(): number {
    return this.#screen.width;
  }

  readonly print = (text: string): void => this.around(() => this.#screen.print(harmless(text)));
  readonly say = (text: string): void => this.around(() => this.#screen.say(harmless(text)));

  /** Prints a value as Node would, after `label`. */
  show(value: unknown, label = ""): void {
    const options = { depth: INSPECTED_DEPTH, breakLength: this.width - label.length };
    const plain = label + inspect(value, options);
    if (!this.#screen.isColoured || harmless(plain) !== plain) return this.print(plain);
    this.around(() => this.#screen.print(label + inspect(value, { ...options, colors: true })));
  }

  /** With no stack: the line at fault is the one above. */
  sayThrown(thrown: unknown): void {
    const name = errorNameOf(thrown) ?? "Thrown";
    const isUsage = thrown instanceof VoltigeError && thrown.code === "invalid-argument";
    const kind = isUsage ? "error" : thrown instanceof VoltigeError ? `${name} [${thrown.code}]` : name;
    this.say(`${kind}: ${messageOf(thrown)}`);
  }

  /** For the prompt's code, whose listeners write while a line is being typed. */
  console(): Console {
    const streamTo = (write: (text: string) => void) =>
      new Writable({
        write(chunk: Buffer, _encoding, done) {
          write(chunk.toString().replace(/\n$/, ""));
          done();
        },
      });
    return new Console({ stdout: streamTo(this.print), stderr: streamTo(this.say) });
  }

  /** Has the levels that `VOLTIGE_LOG` asks for. */
  logger(): Logger {
    const sayAs = (level: string) => (message: string) =>
      this.say(`${level === "warn" ? "warning" : level}: ${message.replace(/\n +at .*/g, "")}`);
    return Object.fromEntries(Object.keys(createLogger()).map((level) => [level, sayAs(level)]));
  }
}
