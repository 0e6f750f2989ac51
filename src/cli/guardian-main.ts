// The guardian's process starts here. It loads nothing until it hears of a flight.
const programPid = process.ppid;

process.stdin.once("readable", () => {
  if (process.stdin.readableLength > 0) void import("./guardian-serve.js").then(({ serve }) => serve(programPid));
});

export {};
