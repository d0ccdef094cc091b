import type { CommandEntry } from "./frame/command.js";
import { OLD_SPELLINGS } from "./old-spellings.js";
import { ADMINISTRATION } from "./registry/index.js";

/** Every command and group, in the order of help. A command's file loads only when it runs. */
export const COMMANDS: readonly CommandEntry[] = [
  { name: "alias", summary: "Put a buf command that runs Strop into a folder", load: () => import("./alias.js") },
  { name: "breaking", summary: "Find changes that break an earlier version", load: () => import("./breaking.js") },
  { name: "build", summary: "Compile schemas into an image", load: () => import("./build.js") },
  {
    name: "check",
    summary: "Check the format, lint, and find breaking changes at once",
    load: () => import("./check.js"),
  },
  { name: "completion", summary: "Print a shell's completion script", load: () => import("./completion.js") },
  { name: "config", summary: "Create, inspect and migrate buf.yaml" },
  { name: "config init", summary: "Write a new buf.yaml", load: () => import("./config-init.js") },
  {
    name: "config ls-breaking-rules",
    summary: "List the breaking rules",
    load: () => import("./ls-breaking-rules.js"),
  },
  { name: "config ls-lint-rules", summary: "List the lint rules", load: () => import("./ls-lint-rules.js") },
  { name: "config ls-modules", summary: "List the configured modules", load: () => import("./ls-modules.js") },
  { name: "config migrate", summary: "Rewrite v1 and v1beta1 configs as v2", load: () => import("./migrate.js") },
  {
    name: "convert",
    summary: "Convert a message between binpb, json, txtpb and yaml",
    load: () => import("./convert.js"),
  },
  { name: "curl", summary: "Call a Connect, gRPC or gRPC-Web method", load: () => import("./curl.js") },
  { name: "dep", summary: "Pin, inspect and vendor dependencies" },
  { name: "dep graph", summary: "Print which modules import which", load: () => import("./dep-graph.js") },
  { name: "dep prune", summary: "Drop unused pins from the locks", load: () => import("./dep-prune.js") },
  { name: "dep update", summary: "Pin dependencies in buf.lock and strop.lock", load: () => import("./dep-update.js") },
  { name: "dep vendor", summary: "Copy all dependencies into strop_vendor", load: () => import("./dep-vendor.js") },
  { name: "explain", summary: "Show a rule's reason and examples", load: () => import("./explain.js") },
  { name: "export", summary: "Copy schemas and their imports into a folder", load: () => import("./export.js") },
  { name: "format", summary: "Lay schemas out in the standard style", load: () => import("./format.js") },
  { name: "generate", summary: "Run plugins that turn schemas into code", load: () => import("./generate.js") },
  { name: "init", summary: "Write the configs for the schemas in a folder", load: () => import("./init.js") },
  { name: "lint", summary: "Check schemas against the lint rules", load: () => import("./lint.js") },
  { name: "ls-files", summary: "List an input's .proto files", load: () => import("./ls-files.js") },
  { name: "plugin", summary: "Publish and pin check plugins" },
  {
    name: "plugin prune",
    summary: "Drop the pins of plugins that buf.yaml no longer names",
    load: pins("plugin", "prune"),
  },
  {
    name: "plugin push",
    summary: "Publish a Wasm check plugin",
    load: async () => ({ command: (await import("./check-push.js")).pluginCommand }),
  },
  { name: "plugin update", summary: "Pin the registry's plugins in buf.lock", load: pins("plugin", "update") },
  { name: "policy", summary: "Publish and pin policies" },
  {
    name: "policy prune",
    summary: "Drop the pins of policies that buf.yaml no longer names",
    load: pins("policy", "prune"),
  },
  {
    name: "policy push",
    summary: "Publish a policy file",
    load: async () => ({ command: (await import("./check-push.js")).policyCommand }),
  },
  { name: "policy update", summary: "Pin the registry's policies in buf.lock", load: pins("policy", "update") },
  { name: "lsp", summary: "Work with editors" },
  { name: "lsp serve", summary: "Run the language server", load: () => import("./lsp-serve.js") },
  { name: "protoc", summary: "Compile and generate from protoc's command line", load: () => import("./protoc.js") },
  { name: "push", summary: "Publish modules to a registry", load: () => import("./push.js") },
  { name: "registry", summary: "Work with a schema registry" },
  { name: "registry cc", summary: "Clear the cache", load: () => import("./registry-cc.js") },
  { name: "registry login", summary: "Save a registry's token in .netrc", load: () => import("./registry-login.js") },
  {
    name: "registry logout",
    summary: "Remove a registry's token from .netrc",
    load: () => import("./registry-logout.js"),
  },
  { name: "registry whoami", summary: "Show who you are logged in as", load: () => import("./registry-whoami.js") },
  ...ADMINISTRATION,
  { name: "source", summary: "Change what schemas say" },
  { name: "source edit", summary: "Edit schemas in place" },
  { name: "source edit deprecate", summary: "Mark elements as deprecated", load: () => import("./deprecate.js") },
  { name: "stats", summary: "Count what the schemas declare", load: () => import("./stats.js") },
  ...OLD_SPELLINGS,
];

function pins(kind: "plugin" | "policy", action: "update" | "prune"): NonNullable<CommandEntry["load"]> {
  return async () => ({ command: (await import("./check-pins.js")).pinsCommand(kind, action) });
}
