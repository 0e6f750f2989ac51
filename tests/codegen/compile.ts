import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { projectRoot } from "../support/shared.js";
import { contentsOf } from "./support.js";

/** What strict TypeScript says against the files in `folder`, as part of a user's project. */
export function compileErrors(folder: string, resolution: "nodenext" | "bundler" = "nodenext"): string[] {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      target: "es2022",
      lib: ["es2023"],
      module: resolution === "bundler" ? "esnext" : "nodenext",
      moduleResolution: resolution,
      types: [],
      strict: true,
      noUnusedLocals: true,
      verbatimModuleSyntax: true,
      erasableSyntaxOnly: true,
      exactOptionalPropertyTypes: true,
      paths: { "voltige/runtime": [join(projectRoot, "src/messages/runtime.ts")] },
    },
    folder,
  );
  const paths = Object.keys(contentsOf(folder)).filter((path) => path.endsWith(".ts"));
  const files = paths.map((path) => join(folder, path));
  if (files.length === 0) throw new Error(`Nothing to compile in ${folder}`);
  const program = ts.createProgram(files, options);
  return files.flatMap((file, index) => {
    const source = program.getSourceFile(file)!;
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((found) => {
      const { line } = source.getLineAndCharacterOfPosition(found.start ?? 0);
      return `${paths[index]}:${line + 1}: ${ts.flattenDiagnosticMessageText(found.messageText, " ")}`;
    });
  });
}
