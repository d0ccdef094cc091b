// What the generated pages share.

/** `source` is what the page is made from, such as "rules". */
export function generatedPage(source, blocks) {
  const notice = `<!-- Written by \`npm run docs\` from the ${source} in src. Do not edit. -->`;
  return `${[notice, ...blocks].join("\n\n")}\n`;
}

/** For plain text, in which `<Rpc>` is no HTML tag. */
export function prose(text) {
  return text.replaceAll("<", "\\<");
}

export function table(headings, rows) {
  return [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
