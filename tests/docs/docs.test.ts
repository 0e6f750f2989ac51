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

const scripts = filesIn("scripts", /\.[jt]s$/).map((path) => squeezed(read(path)));
const pages = filesIn("docs", /\.md$/);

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
    const examples = [...text.matchAll(/^```(?:ts|js)\n(.*?)^```/gms)].map(([, code]) => code);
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

test("the README lists every page", () => {
  expect(pages.filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
});
