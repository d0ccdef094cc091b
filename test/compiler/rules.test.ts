import { describe, expect, test } from "vitest";
import { errorsIn, filesOf, readingsOf } from "../support/schemas.js";
import { enums } from "./cases/enums.js";
import { extensions } from "./cases/extensions.js";
import { features } from "./cases/features.js";
import { fields } from "./cases/fields.js";
import { files } from "./cases/files.js";
import { names } from "./cases/names.js";
import { options } from "./cases/options.js";
import { tokens } from "./cases/tokens.js";

// A row is a rule, a schema with `«valid¦invalid»` in it, and the one error of the invalid reading.
// A row without an error is a valid schema.
describe.each(Object.entries({ tokens, files, names, fields, enums, extensions, options, features }))(
  "%s",
  (_, rows) => {
    test.for(rows)("%s", ([, schema, error]) => {
      const [valid, invalid] = readingsOf(schema);
      expect(errorsIn(filesOf(valid))).toEqual([]);
      expect(errorsIn(filesOf(invalid))).toEqual(error ? [error] : []);
    });
  },
);
