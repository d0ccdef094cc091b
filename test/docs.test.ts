import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const pagesIn = (folder) => readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : []));
const proseOf = (page) => readFileSync(page, "utf8").replace(/^```.*?^```/gms, "");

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

test("every relative link and anchor resolves", () => {
  const links = ["README.md", ...pagesIn("docs"), ...pagesIn("docs/rules")].flatMap(linksOf);
  expect(links.some(({ anchor }) => anchor)).toBe(true);
  const broken = links.filter(({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)));
  expect(broken).toEqual([]);
});

test("the README lists every page", () => {
  expect(linksOf("README.md").map(({ path }) => path)).toEqual(expect.arrayContaining(pagesIn("docs")));
});
