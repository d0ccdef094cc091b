import { existsSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { pathsIn } from "../support/files.mjs";
import { MANUAL, pagesIn, proseOf, textOf } from "./pages.js";

function linksOf(page) {
  const targets = [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets
    .filter((target) => !/^https?:/.test(target))
    .map((target) => {
      const [path, anchor] = target.split("#");
      return { page, path: path ? posix.join(posix.dirname(page), path) : page, anchor };
    });
}

/** As GitHub derives them. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

const isBroken = ({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));

test("every relative link and anchor resolves", () => {
  const links = [...MANUAL, ...pagesIn("docs/rules")].flatMap(linksOf);
  expect(links.some(({ anchor }) => anchor)).toBe(true);
  expect(links.filter(isBroken)).toEqual([]);
});

test("every page that a message, a help text or a comment names exists", () => {
  const files = ["src", "scripts", "schemas", "test/hosts"]
    .flatMap((folder) => pathsIn(folder).map((path) => `${folder}/${path}`))
    .filter((path) => /\.(ts|[cm]js|json)$/.test(path));
  const mentions = [...files, "action.yml"].flatMap((file) =>
    [...textOf(file).matchAll(/\b(docs\/[\w/-]+\.md)(?:#([\w-]+))?/g)].map(([, path, anchor]) => ({
      file,
      path,
      anchor,
    })),
  );
  expect(mentions.some(({ anchor }) => anchor)).toBe(true);
  expect(mentions.filter(isBroken)).toEqual([]);
});

test("the README lists every page", () => {
  expect(linksOf("README.md").map(({ path }) => path)).toEqual(expect.arrayContaining(pagesIn("docs")));
});
