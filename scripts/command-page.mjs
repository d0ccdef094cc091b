import { GLOBAL_FLAGS } from "../src/commands/frame/global-flags.js";
import { childrenOf, ROOT } from "../src/commands/frame/lookup.js";
import { toOption } from "../src/commands/frame/parse.js";
import { INPUT_DETAILS, INPUT_FLAGS, SOURCE_DETAILS } from "../src/commands/input.js";
import { ADMINISTRATION } from "../src/commands/registry/index.js";
import { generatedPage, prose } from "./markdown.mjs";

/** Sentences of many commands' help, which the page's opening says once. */
const COMMON_DETAILS = [INPUT_DETAILS, SOURCE_DETAILS, "The folder defaults to the current one."];
const ASSET_KIND = /(?<=^registry )(module|plugin|policy)\b/;

/** The text of docs/commands.md. */
export async function commandPage() {
  const described = new Map();
  const sections = [
    ["## Global flags", ...flagBlocks(GLOBAL_FLAGS, "global-flags", described)],
    ["## Input flags", ...flagBlocks(INPUT_FLAGS, "input-flags", described)],
  ];
  for (const entry of commandsBelow(ROOT).filter((entry) => !ADMINISTRATION.includes(entry))) {
    sections.push(commandSection(entry, (await entry.load()).command, described));
  }
  return generatedPage("commands", [
    "# Commands",
    "`strop COMMAND --help` prints the same text. An [`input`](inputs.md) or a `folder` defaults to the current folder.",
    ...sections.flat(),
    "## Administering a registry",
    "`--help` gives the arguments and flags of these. What is said of a module holds for a plugin and a policy too.",
    administrationList(),
  ]);
}

function commandsBelow(entry) {
  return entry.load ? [entry] : childrenOf(entry).flatMap(commandsBelow);
}

function commandSection({ name, summary }, { arguments: operands = [], details = "", flags }, described) {
  // Help lays out what follows the first line itself.
  const [first, ...laidOut] = COMMON_DETAILS.reduce((text, common) => text.replace(common, ""), details).split("\n");
  const usage = ["strop", name, ...operands].join(" ");
  return [
    `## ${name}`,
    `\`${usage}\`: ${prose(`${summary}. ${first}`).replace(/ +/g, " ").trim()}`,
    ...(laidOut.length > 0 ? [["```text", ...laidOut, "```"].join("\n")] : []),
    ...flagBlocks(flags, name.replaceAll(" ", "-"), described),
  ];
}

/** A flag is described where it first appears, and linked to after that. `described` has those anchors. */
function flagBlocks(flags, anchor, described) {
  const items = [];
  const links = [];
  for (const option of Object.entries(flags).map(([key, flag]) => toOption(key, flag))) {
    if (option.hidden) continue;
    const item = `- \`${option.flags}\`: ${prose(option.description)}`;
    if (!described.has(item)) described.set(item, anchor);
    if (described.get(item) === anchor) items.push(item);
    else links.push(`[\`${option.long}\`](#${described.get(item)})`);
  }
  if (links.length > 0) items.push(`- ${items.length > 0 ? "Also " : ""}${links.join(", ")}`);
  return items.length > 0 ? [items.join("\n")] : [];
}

/** Modules, plugins and policies have the same commands, so those share a line. */
function administrationList() {
  const lines = new Map();
  for (const { name, summary } of ADMINISTRATION.filter(({ load }) => load)) {
    const pattern = name.replace(ASSET_KIND, "KIND");
    if (!lines.has(pattern)) lines.set(pattern, { summary, kinds: [] });
    lines.get(pattern).kinds.push(name.split(" ")[1]);
  }
  return [...lines]
    .map(([pattern, { summary, kinds }]) => `- \`${pattern.replace("KIND", kinds.join("|"))}\`: ${summary}`)
    .join("\n");
}
