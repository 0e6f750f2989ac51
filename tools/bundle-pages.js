// Builds the pages that run in a browser. Each is one file, with its script and its style sheet inside.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { noticesFor } from "./notices.js";

const PAGES = { cockpit: "src/cockpit/page", log: "src/record/page" };

async function bundlePage([name, folder]) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${folder}/main.ts`, `${folder}/style/index.css`],
    outdir: "dist",
    write: false,
    bundle: true,
    minify: true,
    metafile: true,
    target: ["chrome111", "firefox115", "safari16.4"],
    logLevel: "warning",
  });
  const textOf = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
  // A saved page travels without the package, so it carries the licences itself.
  const notices = noticesFor(Object.keys(metafile.inputs)).map((notice) => `/* ${notice}*/\n`);
  // A browser reads CRLF as LF, which would spoil the script's hash.
  const page = readFileSync(`${folder}/index.html`, "utf8")
    .replace("<style></style>", () => `<style>${textOf(".css")}</style>`)
    .replace("<script></script>", () => `<script>${notices.join("")}${textOf(".js")}</script>`)
    .replaceAll("\r\n", "\n");
  writeFileSync(`dist/${name}.html`, page);
  return Object.keys(metafile.inputs);
}

/** Returns the files that went in. */
export async function bundlePages() {
  return (await Promise.all(Object.entries(PAGES).map(bundlePage))).flat();
}
