import { compare, homeWith, ID, registry, samples } from "./harness.mjs";

const withJson = (commands) => commands.flatMap((args) => [args, `${args} --format json`]);

/** Runs after `checkChecks`, which pushes the plugin and the policy. */
export async function checkAdministration() {
  const pushed = (kind) => registry.checks.commits.find((each) => each.kind === kind);
  const passing = [
    ...assetCommands("module", samples.money.name, samples.money.id),
    ...["plugin", "policy"].flatMap((kind) =>
      assetCommands(kind, `${registry.host}/${pushed(kind).name}`, pushed(kind).commit.id),
    ),
    ...moduleCommands(samples.money.name),
    ...otherCommands(`${registry.host}/acme`),
  ];
  const failing = [
    `module delete ${samples.money.name}`,
    `organization delete ${registry.host}/acme`,
    `module info ${registry.host}/acme/none`,
    `plugin create ${registry.host}/acme/new`,
    `policy create ${registry.host}/acme/taken`,
    `policy label info ${samples.money.name}:none`,
    `module label archive ${samples.money.name}`,
    `module commit info ${samples.money.name}:main`,
    `sdk version --module ${samples.money.name} --plugin ${registry.host}/acme/lang0`,
  ];
  const home = homeWith({});
  for (const args of passing) await compare(() => home, `registry ${args}`, /./);
  for (const args of failing) await compare(() => home, `registry ${args}`, /./, 1);
  console.log(`administration: the same requests, output and exit code in ${passing.length + failing.length} cases`);
}

function assetCommands(kind, name, commit) {
  const commands = [
    ...withJson([
      `create ${name}-new${kind === "plugin" ? " --type check --visibility public" : ""}`,
      `info ${name}`,
      `commit add-label ${name}:${commit} --label b,a`,
      `commit info ${name}:${commit}`,
      `commit resolve ${name}`,
      `commit list ${name}:${ID}`,
      `commit list ${name}:main --reverse --page-token second${kind === "policy" ? "" : " --digest-changes-only"}`,
      `label info ${name}:old`,
      `label list ${name} --archive-status all --page-size 2 --reverse`,
    ]),
    `commit list ${name} --format json`,
    `label list ${name}:main --format json`,
    `label info ${name}:main`,
    `label archive ${name}:main`,
    `label unarchive ${name}:old`,
    `settings update ${name} --visibility public`,
    `delete ${name} --force`,
  ];
  return commands.map((args) => `${kind} ${args}`);
}

function moduleCommands(name) {
  return [
    `module create ${name}-new --default-label-name trunk`,
    `module settings update ${name} --description= --url https://example.com --default-label-name trunk`,
    `module commit list ${name} --page-size 2`,
    `module deprecate ${name}`,
    `module undeprecate ${name}`,
    `module update ${name} --description old`,
    `commit resolve ${name}:main`,
    `label list ${name}`,
  ];
}

function otherCommands(owner) {
  const sdk = (ref, plugin) => `--module ${owner}/money${ref} --plugin ${owner}/${plugin}`;
  return [
    ...withJson([`organization create ${owner}`, `organization info ${owner}`]),
    `organization update ${owner} --description new --url=`,
    `organization delete ${owner} --force`,
    ...withJson([`sdk info ${sdk("", "es")}`, `sdk info ${sdk(":main", "es:v1.2.3")} --version 3`]),
    ...[1, 2, 3, 4, 5, 7, 8, 9].map((ecosystem) => `sdk version ${sdk(":main", `lang${ecosystem}:v1.2.3`)}`),
  ];
}
