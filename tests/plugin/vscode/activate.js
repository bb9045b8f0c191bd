// Usage: node activate.js EXTENSION-FOLDER
// Runs the extension with its real language client and the real server. VS Code's own API is a stand-in
// that has one open document, with a syntax error, and accepts whatever else is asked of it.
"use strict";

const Module = require("node:module");

// Can be called, constructed and extended. What is not `known` about it is another of its kind.
function accepting(known = {}) {
  return new Proxy(function () {}, {
    get(target, key) {
      if (key in known) return known[key];
      if (key === "prototype") return target.prototype;
      return typeof key === "symbol" || key === "then" || key === "toJSON" ? undefined : accepting();
    },
    apply: () => accepting(),
  });
}

const settings = { path: process.env.XMLSPEC, arguments: [] };
const uri = { scheme: "untitled", toString: () => "untitled:1" };
const document = { uri, languageId: "xml", version: 1, getText: () => "<a>\n<b></a>" };
let show;
const shown = new Promise((resolve) => (show = resolve));

const vscode = accepting({
  __esModule: true,
  version: "1.82.0",
  env: { appName: "test", language: "en" },
  Range: class { constructor(line) { this.line = line; } },
  Diagnostic: class { constructor(range) { this.range = range; } },
  EventEmitter: class { event = accepting(); fire() {} dispose() {} },
  CancellationTokenSource: class { token = {}; cancel() {} },
  window: accepting({ tabGroups: accepting({ all: [] }), showErrorMessage: console.log }),
  workspace: accepting({
    workspaceFolders: undefined,
    notebookDocuments: [],
    textDocuments: [document],
    getConfiguration: () => ({ get: (key, fallback) => settings[key] ?? fallback }),
  }),
  languages: accepting({
    match: (selector, file) => selector.filter((one) => one.language === file.languageId).length,
    createDiagnosticCollection: () => accepting({ set: (_, diagnostics) => show(diagnostics) }),
  }),
});
const load = Module._load;
Module._load = (name, ...rest) => (name === "vscode" ? vscode : load(name, ...rest));

async function main() {
  const extension = require(process.argv[2]);
  await extension.activate({ subscriptions: [] });
  for (const diagnostic of await shown) console.log(`diagnostic on line ${diagnostic.range.line}`);
  await extension.deactivate();
  console.log("stopped");
}
main();
