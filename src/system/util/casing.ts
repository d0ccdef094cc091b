// A name is in a case when converting it changes nothing.

const SEPARATORS = /[-._ \t\r\n]+/;
// A capital starts a word after a small letter, or before one. Digits join whatever precedes them.
const WORD_START = /(?<=\p{Ll})(?=\p{Lu})|(?<=.)(?=\p{Lu}[^\p{Lu}\d])/gu;

// Nearly every name is right already, and these spare it the conversion.
const LOWER_SNAKE = /^[a-z\d]+(?:_[a-z\d]+)*$/;
const UPPER_SNAKE = /^[A-Z\d]+(?:_[A-Z\d]+)*$/;
const PASCAL = /^[A-Z][A-Za-z\d]*$/;

export function toLowerSnakeCase(name: string): string {
  return LOWER_SNAKE.test(name) ? name : joinWords(name).toLowerCase();
}

export function toUpperSnakeCase(name: string): string {
  return UPPER_SNAKE.test(name) ? name : joinWords(name).toUpperCase();
}

/** Capitals stay, so `HTTPServer` and `HttpServer` are both PascalCase. */
export function toPascalCase(name: string): string {
  if (PASCAL.test(name)) return name;
  return pieces(name)
    .map((piece) => piece.charAt(0).toUpperCase() + piece.slice(1))
    .join("");
}

function joinWords(name: string): string {
  return pieces(name)
    .map((piece) => piece.replace(WORD_START, "_"))
    .join("_");
}

function pieces(name: string): string[] {
  return name.split(SEPARATORS).filter((piece) => piece !== "");
}
