import { expect, test } from "vitest";
import { flagged } from "../../support/lint.js";

const SAME = { rpcAllowSameRequestResponse: true };
const REQUESTS = { rpcAllowGoogleProtobufEmptyRequests: true };
const RESPONSES = { rpcAllowGoogleProtobufEmptyResponses: true };

// Each pair is an RPC's name and its two types, of which E is google.protobuf.Empty.
test.each([
  ["AB", {}, ""],
  ["AA", {}, "AA"],
  ["AA", SAME, ""],
  ["AB BC", {}, "AB BC"],
  ["AB BA", {}, "AB AB BA BA"],
  ["AA AB", {}, "AA AA AB"],
  ["AA AB", SAME, "AA AB"],
  ["EA BE", {}, "EA BE"],
  ["EA BE", REQUESTS, ""],
  ["EA EB", RESPONSES, "EA EB"],
  ["EE AE EB", REQUESTS, "EE EE AE"],
  ["EE AE EB", { ...REQUESTS, ...RESPONSES }, ""],
])("%s with %j reports %j", (pairs, settings, expected) => {
  const type = (letter) => (letter === "E" ? "google.protobuf.Empty" : letter);
  const rpcs = pairs.split(" ").map((pair) => `rpc ${pair}(${type(pair[0])}) returns (${type(pair[1])});`);
  const text = `import "google/protobuf/empty.proto"; message A {} message B {} message C {} service S { ${rpcs.join(" ")} }`;
  const reported = flagged("RPC_REQUEST_RESPONSE_UNIQUE", text, settings).map((rpc) => /rpc (\w+)/.exec(rpc)[1]);
  expect(reported.join(" ")).toBe(expected);
});
