/** Controls, and the marks that break or reorder a line. Tabs are harmless. */
const UNPRINTABLE = /[^\P{Cc}\t]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
/** A cheaper test that nearly all text passes. */
const BEYOND_PLAIN_ASCII = /[^ -~]/;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Keeps text on its line, and keeps it from steering a terminal. */
export function printable(text: string): string {
  return BEYOND_PLAIN_ASCII.test(text) ? text.replace(UNPRINTABLE, unicodeEscape) : text;
}

/** With buf's extra escapes, which make the text safe inside HTML. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(/[<>&\u007f-\u009f\u2028\u2029]/g, unicodeEscape);
}

const XML_ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&#34;",
  "'": "&#39;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};

/** What XML cannot hold at all becomes U+FFFD. */
export function xmlAttribute(text: string): string {
  return text.replace(/[&<>"'\p{Cc}\ufffe\uffff]/gu, (character) => XML_ENTITIES[character] ?? "\ufffd");
}

export function workflowMessage(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

export function workflowProperty(text: string): string {
  return workflowMessage(text).replace(/[:,]/g, encodeURIComponent);
}
