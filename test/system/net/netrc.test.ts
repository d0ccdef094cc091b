import { join } from "node:path";
import { expect, test } from "vitest";
import { netrcLogin } from "../../../src/system/net/netrc.js";
import { workspace } from "../../support/cli.js";

const NETRC = `# machine a.test login no password no
machine a.test login one password p#1
macdef init
machine b.test login no password no

machine b.test:8443
  login default
  password "two words"
default login anyone password three
`;

test.each([
  ["A.test", { login: "one", password: "p#1" }],
  ["b.test:8443", { login: "default", password: "two words" }],
  ["b.test", { login: "anyone", password: "three" }],
])("finds %s", (host, login) => {
  expect(netrcLogin(host, { NETRC: join(workspace({ netrc: NETRC }), "netrc") })).toEqual(login);
});

test("looks in the home folder, where the file may be missing", () => {
  const at = (home) => netrcLogin("a.test", { HOME: home, USERPROFILE: home });
  expect(at(workspace({ ".netrc": NETRC, _netrc: NETRC }))?.login).toBe("one");
  expect(at(workspace())).toBeUndefined();
});
