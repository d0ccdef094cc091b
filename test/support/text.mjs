// Builders of large and deep input, which the trials in bench/limits use too.

export const times = (count, write, separator = "\n") =>
  Array.from({ length: count }, (_, index) => write(index + 1)).join(separator);

export const nested = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
