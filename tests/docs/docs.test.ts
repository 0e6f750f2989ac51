import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { projectRoot } from "../support/shared.js";

const read = (path: string) => readFileSync(join(projectRoot, path), "utf8");
const filesIn = (folder: string, pattern: RegExp) =>
  readdirSync(join(projectRoot, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`);
const squeezed = (code: string) => code.replace(/\s+/g, "").replace(/,(?=[)\]}])/g, "");

const scriptPaths = filesIn("scripts", /\.[jt]s$/);
const scripts = scriptPaths.map((path) => squeezed(read(path)));
const pages = filesIn("docs", /\.md$/);

const blocksOf = (text: string, languages: string) =>
  [...text.matchAll(new RegExp(`^\`\`\`(?:${languages})\\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);

function anchorsOf(path: string) {
  const headings = [...read(path).matchAll(/^#+ (.*)/gm)];
  return headings.map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

describe.each(["README.md", "CONTRIBUTING.md", ...pages])("%s", (page) => {
  const text = read(page);

  test("each example is part of a file in scripts/", () => {
    const examples = blocksOf(text, "ts|js");
    expect(examples.filter((code) => !scripts.some((script) => script.includes(squeezed(code))))).toEqual([]);
  });

  test("each link leads somewhere", () => {
    const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
    const dead = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(projectRoot, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(dead.map(([link]) => link)).toEqual([]);
  });
});

/** The architecture is for contributors. */
const manual = ["README.md", ...pages].filter((page) => page !== "docs/architecture.md");
/** These explain words and rules, and teach no task. */
const WITHOUT_EXAMPLE = ["docs/glossary.md", "docs/safety.md"];

/** What a page says before its first section. */
const openingOf = (page: string) => read(page).split(/^## /m)[0];

/** A file of scripts/ from its imports to its end, and a command that runs that file. */
function showsWholeScript(opening: string) {
  const commands = blocksOf(opening, "sh|console").join("");
  const examples = blocksOf(opening, "ts|js").map(squeezed);
  return scriptPaths.some(
    (path) => commands.includes(path) && examples.includes(squeezed(read(path).replace(/^(\/\/.*\n)+/, ""))),
  );
}

/** A command line with what it prints. One that only runs a script does not count without the script. */
function showsWholeCommand(opening: string) {
  return blocksOf(opening, "console").some((block) =>
    /^\$ (npx voltige (?!run )|node bench).*\n(?!\$ ).+/m.test(block),
  );
}

describe.each(manual)("the opening of %s", (page) => {
  test("says in sentences what the page is for", () => {
    expect(openingOf(page)).toMatch(/^# .+\n\n(?!```|[|!-])(?:.+\n)*.*[.:]\**\n/);
  });

  if (WITHOUT_EXAMPLE.includes(page)) return;
  test("has a whole script and its command, or a command and what it prints", () => {
    expect(showsWholeScript(openingOf(page)) || showsWholeCommand(openingOf(page))).toBe(true);
  });
});

test("the page of error codes covers every code, and says which ones retry and orElse act on", () => {
  const union = /export type ErrorCode =([^;]*);/.exec(read("src/base/errors.ts"))![1];
  const codes = [...union.matchAll(/"([a-z-]+)"/g)].map(([, code]) => code);
  const text = read("docs/errors.md");

  const sections = text.split(/^## /m).filter((part) => /\*\*Meaning.*\*\*The drone.*\*\*What to do/s.test(part));
  expect(sections.map((section) => /^`(.+)`/.exec(section)?.[1]).sort()).toEqual(codes.sort());

  const rows = [...text.matchAll(/^\| \[`(.+)`\].*\| (Yes|No) +\|$/gm)];
  expect(rows.map(([, code]) => code).sort()).toEqual(codes);
  const recoverable = /RECOVERABLE\b.* = \[(.*)\]/.exec(read("src/expect/steps/serial-steps.ts"))![1];
  expect(rows.filter(([, code, answer]) => recoverable.includes(`"${code}"`) !== (answer === "Yes"))).toEqual([]);
});

test("the README lists every page", () => {
  expect(pages.filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
});
