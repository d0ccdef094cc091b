// Limits that keep hostile or broken input from exhausting the stack or the memory. docs/limits.md lists them.

/** The language's own limit. */
export const MAX_MESSAGE_DEPTH = 31;
/** Of the full name of a message or a service, which each of its members repeats. */
export const MAX_SCOPE_NAME_LENGTH = 10_000;
/** Of literals within literals, and of the parts of an option's name. */
export const MAX_OPTION_DEPTH = 100;
/** Past this a file is not a schema with mistakes, and more errors tell nothing. */
export const MAX_ERRORS = 500;
/** Of the tokens copied when the ranges of one extensions statement each get its options. */
export const MAX_SHARED_OPTIONS = 100_000;
