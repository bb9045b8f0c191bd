// Starts `xmlspec lsp`. The server does everything else, and tells rules from other YAML and JSON itself.
"use strict";

const vscode = require("vscode");
const { LanguageClient, TransportKind } = require("vscode-languageclient/node");

const documentSelector = [
  ...["xml", "xsl", "svg", "xaml", "plist", "yaml", "json"].map((language) => ({ scheme: "file", language })),
  { scheme: "untitled", language: "xml" },
];

let client;

async function start() {
  const settings = vscode.workspace.getConfiguration("xmlspec");
  const command = settings.get("path");
  const server = { command, args: ["lsp", ...settings.get("arguments")], transport: TransportKind.stdio };
  client = new LanguageClient("xmlspec", "xmlspec", server, { documentSelector });
  try {
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(
      `Could not run "${command} lsp". Install xmlspec, or set xmlspec.path. (${error?.message ?? error})`,
    );
  }
}

async function stop() {
  if (client?.isRunning()) await client.stop();
  client = undefined;
}

// One at a time, so that two quick changes of a setting do not leave two servers.
let lastRestart = Promise.resolve();
function restart() {
  lastRestart = lastRestart.then(stop).then(start, start);
  return lastRestart;
}

function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("xmlspec.restart", restart),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("xmlspec")) restart();
    }),
  );
  return restart();
}

module.exports = { activate, deactivate: stop };
