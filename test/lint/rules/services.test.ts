import { expect, test } from "vitest";
import { flagged } from "../../support/lint.js";

const withRpc = (rpc) => `import "google/protobuf/empty.proto";
  message GetARequest {} message MySvcGetAResponse {} message Outer { message BRequest {} } message Empty {}
  service my_svc { ${rpc} }`;

test.each([
  ["REQUEST", "rpc get_a(GetARequest) returns (Empty);", {}, []],
  ["REQUEST", "rpc B(Outer.BRequest) returns (Empty);", {}, []],
  ["REQUEST", "rpc B(stream .GetARequest) returns (Empty);", {}, [".GetARequest"]],
  ["RESPONSE", "rpc GetA(Empty) returns (MySvcGetAResponse);", {}, []],
  ["REQUEST", "rpc B(google.protobuf.Empty) returns (Empty);", { rpcAllowGoogleProtobufEmptyRequests: true }, []],
  ["RESPONSE", "rpc B(Empty) returns (Empty);", { rpcAllowGoogleProtobufEmptyResponses: true }, ["Empty"]],
  ["RESPONSE", "rpc B(Empty) returns (google.protobuf.Empty);", {}, ["google.protobuf.Empty"]],
])("%s name in %s with %j", (side, rpc, settings, expected) => {
  expect(flagged(`RPC_${side}_STANDARD_NAME`, withRpc(rpc), settings)).toEqual(expected);
});

test("each streaming rule minds its own direction", () => {
  const rpc = "rpc A(stream Empty) returns (Empty);";
  expect(flagged("RPC_NO_CLIENT_STREAMING", withRpc(rpc))).toEqual([rpc]);
  expect(flagged("RPC_NO_SERVER_STREAMING", withRpc(rpc))).toEqual([]);
});

test("the service suffix can be set", () => {
  expect(flagged("SERVICE_SUFFIX", "service AAPI {} service BService {}", { serviceSuffix: "API" })).toEqual([
    "BService",
  ]);
});
