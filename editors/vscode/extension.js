// Starts the installed command, which does all the work.
const { commands, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const DOCUMENTS = [
  { scheme: "file", language: "proto" },
  { scheme: "untitled", language: "proto" },
  { scheme: "file", pattern: "**/{buf,strop}.{yaml,lock,*.yaml}" },
];

let client;

async function start({ extensionPath }) {
  await deactivate();
  const path = workspace.getConfiguration("strop").get("path") || "strop";
  // On Windows the command is a .cmd file, which needs a shell. That looks in the current folder first, so it must
  // not be the repository's.
  const shell = process.platform === "win32";
  const server = {
    command: shell ? `"${path}"` : path,
    args: ["lsp", "serve"],
    options: { shell, cwd: extensionPath },
  };
  client = new LanguageClient("strop", "Strop", server, { documentSelector: DOCUMENTS });
  // The client shows what went wrong, and a restart must stay possible.
  await client.start().catch(() => {});
}

async function activate(context) {
  context.subscriptions.push(
    commands.registerCommand("strop.restart", () => start(context)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("strop.path") && start(context)),
  );
  await start(context);
}

async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

module.exports = { activate, deactivate };
