/**
 * Puts the content above each line that holds the insertion point, indented like that line. Nothing if no line does.
 * As with buf, the result has bare line feeds and none at its end.
 */
export function insertAt(target: Buffer, point: string, content: Buffer): Buffer | undefined {
  const marker = Buffer.from(`@@protoc_insertion_point(${point})`).toString("latin1");
  if (!target.includes(marker, 0, "latin1")) return undefined;
  const inserted = linesOf(content);
  const lines = linesOf(target).flatMap((line) => {
    if (!line.includes(marker)) return [line];
    const indent = /^[ \t\v\f\r]*/.exec(line)?.[0] ?? "";
    return [...inserted.map((added) => indent + added), line];
  });
  return Buffer.from(lines.join("\n"), "latin1");
}

/** In latin1, which keeps every byte as it is. */
function linesOf(bytes: Buffer): string[] {
  const lines = bytes.toString("latin1").split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line) => line.replace(/\r$/, ""));
}
