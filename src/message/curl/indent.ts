/** Lays out JSON that has no white space, a value to a line. */
export function indentJson(json: string, step: string): string {
  const pieces: string[] = [];
  let lineStart = "\n";
  let copied = 0;
  const insert = (at: number, space: string): void => {
    pieces.push(json.slice(copied, at), space);
    copied = at;
  };
  for (let at = 0; at < json.length; at++) {
    const mark = json[at];
    if (mark === '"') {
      for (at++; at < json.length && json[at] !== '"'; at++) if (json[at] === "\\") at++;
    } else if (json.startsWith("{}", at) || json.startsWith("[]", at)) {
      at++;
    } else if (mark === "}" || mark === "]") {
      lineStart = lineStart.slice(0, -step.length);
      insert(at, lineStart);
    } else if (mark === "{" || mark === "[" || mark === "," || mark === ":") {
      if (mark === "{" || mark === "[") lineStart += step;
      insert(at + 1, mark === ":" ? " " : lineStart);
    }
  }
  return `${pieces.join("")}${json.slice(copied)}\n`;
}
