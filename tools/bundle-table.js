// V8 reads one long string in half the time that it takes for thousands of short ones, and every program loads this table.
import { readFileSync } from "node:fs";
import { transform } from "esbuild";

/** JSON text holds no line break, and nor does a name. */
const packed = (rows) => `${JSON.stringify(rows.flat().join("\n"))}.split("\\n")`;

/** Gives the same table as generated/definitions.ts. */
export const packedTable = {
  name: "packed table",
  setup({ onLoad }) {
    onLoad({ filter: /generated[\\/]definitions\.ts$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, "utf8"), { loader: "ts" });
      const { definitions } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
      const { format, messages, enums, structs } = definitions;
      const contents = `
        function rowsOf(cells, hasIds) {
          const rows = [];
          for (let at = 0; at < cells.length; )
            rows.push(hasIds ? [cells[at++], +cells[at++], cells[at++]] : [cells[at++], cells[at++]]);
          return rows;
        }
        export const definitions = {
          format: ${format},
          messages: rowsOf(${packed(messages)}, true),
          enums: rowsOf(${packed(enums)}),
          structs: rowsOf(${packed(structs)}),
        };`;
      return { contents };
    });
  },
};
