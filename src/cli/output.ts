const COLOURS: Readonly<Record<string, number>> = { "✔": 32, "✘": 31, "…": 2, "–": 2, "·": 2 };

function isColoured(): boolean {
  return process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** Tells the person something that is no result, on standard error. */
export function say(text: string): void {
  const paint = (_: string, indent: string, mark: string) => `${indent}\x1b[${COLOURS[mark]}m${mark}\x1b[0m`;
  process.stderr.write(`${isColoured() ? text.replace(/^( *)([✔✘…–·])/gm, paint) : text}\n`);
}

/** Leaves once the output is written, whatever timers and sockets a script has left behind. */
export async function exit(code: number): Promise<never> {
  const flushed = (stream: NodeJS.WriteStream) => new Promise((resolve) => stream.write("", resolve));
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  process.exit(code);
}
