import { expect, test } from "vitest";
import { encodeOptions, OptionBytes } from "../../src/config/plugin-options.js";
import { PolicyMessage } from "../../src/registry/check-api.js";
import { formatPolicyJson, readPolicyJson } from "../../src/registry/policy-json.js";
import { publishedPlugin } from "../../src/workspace/deps/checks/references.js";
import { workspace } from "../support/cli.js";

const ENTRY = { policy: "registry.test/a/p", place: "buf.yaml:1:1", ignore: [], ignoreOnly: [] };
const format = (policy: object) => formatPolicyJson(PolicyMessage.decode(PolicyMessage.encode(policy)));
const readBack = (policy: object) => readPolicyJson(format(policy), "registry.test", ENTRY);

const options = new Map<string, unknown>([
  ["z", 9007199254740993n],
  ["y", [[1.5], [1e30]]],
  ["x", '"int64Value":1 <é'],
  ["w", new OptionBytes(Buffer.of(255))],
]);
const POLICY = {
  lint: { use: ["B", "A"], serviceSuffix: "Api" },
  plugins: [{ name: { owner: "o", plugin: "p", ref: "v1" }, options: encodeOptions(options), args: ["b", ""] }],
};

test.each([
  [{}, '{"lint":{},"breaking":{}}'],
  [
    { plugins: ["a", "a-b"].map((plugin) => ({ name: { owner: "o", plugin } })) },
    '{"lint":{},"breaking":{},"plugins":[{"name":{"owner":"o","plugin":"a-b"}},{"name":{"owner":"o","plugin":"a"}}]}',
  ],
  [
    POLICY,
    '{"lint":{"use":["A","B"],"serviceSuffix":"Api"},"breaking":{},"plugins":[{"name":{"owner":"o","plugin":"p","ref":"v1"},"options":[' +
      '{"key":"w","value":{"bytesValue":"/w=="}},{"key":"x","value":{"stringValue":"\\"int64Value\\":1 \\u003cé"}},' +
      '{"key":"y","value":{"listValue":{"values":[{"listValue":{"values":[{"doubleValue":1.5}]}},{"listValue":{"values":[{"doubleValue":1e+30}]}}]}}},' +
      '{"key":"z","value":{"int64Value":9007199254740993}}],"args":["b",""]}]}',
  ],
])("policy %# has the text that buf takes its digest of", (policy, text) => {
  expect(Buffer.from(format(policy)).toString()).toBe(text);
});

test("the text reads back as the policy", () => {
  const { lint, plugins } = readBack(POLICY);
  expect(lint).toMatchObject({ use: [{ id: "A" }, { id: "B" }], serviceSuffix: "Api", policy: ENTRY.policy });
  expect(plugins).toMatchObject([{ command: ["registry.test/o/p:v1", "b", ""], options }]);
});

test("a published policy cannot name a program on this machine", () => {
  const cwd = workspace({ "registry.test/o/p": "" });
  const [plugin] = readBack({ plugins: [{ name: { owner: "o", plugin: "p" } }] }).plugins;
  expect(publishedPlugin(plugin, cwd)).toMatchObject({ owner: "o", name: "p" });
  expect(() => readBack({ plugins: [{ name: { owner: "..", plugin: "sh" } }] })).toThrow("without a valid name");
});
