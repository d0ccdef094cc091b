/** The kind of a compile error. Messages may be reworded; these stay. */
export type ErrorCode =
  // The text
  | "syntax"
  | "missing-semicolon"
  | "file-header"
  | "edition-mismatch"
  | "empty-block"
  | "limit"
  // Imports
  | "missing-import"
  | "ambiguous-import"
  | "duplicate-import"
  | "import-cycle"
  | "import-path"
  // Names
  | "unknown-name"
  | "wrong-kind"
  | "duplicate-name"
  | "reserved-name"
  | "json-name"
  | "naming"
  | "visibility"
  // Fields and their numbers
  | "field-label"
  | "field-type"
  | "duplicate-number"
  | "reserved-number"
  | "number-range"
  | "extension-declaration"
  | "message-set"
  // Options
  | "unknown-option"
  | "duplicate-option"
  | "option-misplaced"
  | "option-value";
