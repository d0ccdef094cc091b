// Both keep the text's length, so offsets stay those of the file.

/** A lone CR ends a line in YAML, though not for the library. */
export function yamlLineEnds(text: string): string {
  return text.replace(/\r(?!\n)/g, "\n");
}

/** In the text format only LF ends a comment, so one would swallow the rest of a file whose lines end in CR. */
export function txtpbLineEnds(text: string): string {
  return text.includes("\n") || !text.includes("#") ? text : text.replaceAll("\r", "\n");
}
