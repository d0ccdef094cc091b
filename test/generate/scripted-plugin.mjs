// A plugin for tests. Its argument is the response as JSON; without one, it describes its request in a file.
import { readFileSync } from "node:fs";
import { create, fromBinary, toBinary, toJsonString } from "@bufbuild/protobuf";
import { CodeGeneratorRequestSchema, CodeGeneratorResponseSchema } from "@bufbuild/protobuf/wkt";

const request = fromBinary(CodeGeneratorRequestSchema, readFileSync(0));
const name = `${request.fileToGenerate.at(-1)}.json`;
const response = process.argv[2]
  ? JSON.parse(process.argv[2])
  : { file: [{ name, content: toJsonString(CodeGeneratorRequestSchema, request) }] };
process.stdout.write(toBinary(CodeGeneratorResponseSchema, create(CodeGeneratorResponseSchema, response)));
