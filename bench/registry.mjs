// Puts buf and Strop before the tests' loopback registry, and checks that they agree. Run it after a build.
// The path of a buf 1.76.0 may be given; otherwise one is installed.
import { checkAdministration } from "./registry/administration.mjs";
import { checkChecks } from "./registry/checks.mjs";
import { checkDependencies } from "./registry/dependencies.mjs";
import { checkGenerate } from "./registry/generate.mjs";
import { close } from "./registry/harness.mjs";
import { checkLogin } from "./registry/login.mjs";
import { checkPush } from "./registry/push.mjs";

try {
  for (const check of [checkDependencies, checkLogin, checkGenerate, checkPush, checkChecks, checkAdministration])
    await check();
} finally {
  close();
}
