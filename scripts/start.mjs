// npm runs scripts in the package's root, but the paths a user types are relative to where they typed them.
import "./setup.mjs";

process.chdir(process.env.INIT_CWD ?? ".");
await import("../dist/strop.js");
