import type { Command } from "commander";

interface Flags {
  readonly out: string;
  readonly mission?: string;
  readonly check?: boolean;
  readonly strict?: boolean;
  readonly json?: boolean;
}

const EXAMPLE = `
Examples:
  voltige generate winch.xml --out messages
  voltige run flight.ts --sim --catalog messages
  voltige generate com.example.winch.tar.gz --out winch`;

export function defineGenerate(command: Command): void {
  command
    .argument("<inputs...>", ".xml files, .proto files, or folders to search for them; or one mission's archive")
    .requiredOption("--out <folder>", "where the modules go")
    .option("--mission <uid>", "the Air SDK mission whose messages the .proto files hold")
    .option("--check", "write nothing, and exit with 1 if the output is stale")
    .option("--strict", "make warnings errors")
    .option("--json", "print the files, the stale files and the warnings as JSON")
    .addHelpText("after", EXAMPLE)
    .action(async (inputs: string[], { out, mission, check, strict, json }: Flags) => {
      const { generate } = await import("../../codegen/index.js");
      const result = await generate({ inputs, out, mission, check, strict });
      const { files, stale, warnings } = result;
      for (const warning of warnings) console.error(`warning: ${warning}`);
      if (check && stale.length > 0) process.exitCode = 1;

      if (json) console.log(JSON.stringify(result));
      else if (stale.length === 0) console.log(`${out} is up to date (${files.length} files).`);
      else if (check)
        console.log(`${out} is stale. Run this again without --check to update:\n  ${stale.join("\n  ")}`);
      else console.log(`Generated ${files.length} files in ${out}.`);
    });
}
