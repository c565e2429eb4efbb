// Starts `trsc lsp`, and starts it again when its settings change.
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const languages = ['trs', 'maude', 'mcrl2', 'rec', 'ari'];

let client;

async function stop() {
  const running = client;
  client = undefined;
  if (running?.isRunning()) await running.dispose();
}

async function start(watcher) {
  await stop();
  const settings = vscode.workspace.getConfiguration('trsc');
  const server = { command: settings.get('path'), args: ['lsp', ...settings.get('arguments')] };
  client = new LanguageClient('trsc', 'trsc', server, {
    documentSelector: languages.flatMap((language) => [
      { language, scheme: 'file' },
      { language, scheme: 'untitled' },
    ]),
    synchronize: { fileEvents: watcher },
  });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Could not start '${server.command} lsp'. Check the setting trsc.path.`);
  }
}

exports.activate = (context) => {
  const watcher = vscode.workspace.createFileSystemWatcher('**/*.{trs,rec,maude,obj,fm}');
  let started = Promise.resolve();
  const restart = () => (started = started.then(() => start(watcher)));
  context.subscriptions.push(
    watcher,
    vscode.commands.registerCommand('trsc.restart', restart),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('trsc')) restart();
    }),
  );
  return restart();
};

exports.deactivate = stop;
