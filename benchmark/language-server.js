// Times `bblint lsp` from an edit to its diagnostics, and watches its memory. The recipe is never written.
// By itself: node benchmark/language-server.js RECIPE [EDITS]
import { spawn, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const requireFromCli = createRequire(new URL('../packages/cli/package.json', import.meta.url));
const { createMessageConnection } = requireFromCli('vscode-languageserver/node');

const MEMORY_SAMPLES = 10;

/** Names, references, Python, shell and includes that differ in each round, so that no cache has seen them. */
function typedText(round) {
  return `EXTRA_${round} = "\${OTHER_${round}} \${@bb.utils.contains('DISTRO_FEATURES', 'f${round}', 'a', '', d)}"
DEPENDS:append = " \${EXTRA_${round}}"
include extra-${round}.inc
python () {
    d.appendVar('EXTRA_${round}', ' more')
}
do_extra_${round}() {
    install -d \${D}\${datadir}/${round}
}
`;
}

/** Types that text at the end of the file a character at a time, deletes it, and starts again. */
function* keystrokes(line) {
  const start = { line, character: 0 };
  for (let round = 0; ; round++) {
    let at = start;
    for (const text of typedText(round)) {
      yield { range: { start: at, end: at }, text };
      at = text === '\n' ? { line: at.line + 1, character: 0 } : { line: at.line, character: at.character + 1 };
    }
    yield { range: { start, end: at }, text: '' };
  }
}

function usageOf(pid) {
  const line = execFileSync('ps', ['-o', 'rss=,time=', '-p', String(pid)], { encoding: 'utf8' });
  const [kilobytes, time] = line.trim().split(/\s+/);
  const cpuSeconds = time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  return { megabytes: Math.round(Number(kilobytes) / 1024), cpuSeconds };
}

/**
 * `command` is the program and its first arguments, as in `['node', 'dist/bblint.cjs']`; `flags` follow `lsp`.
 * Times are in milliseconds. `residentMb` has a sample after each tenth of the edits.
 * `cpuPerEditMs` takes in the start-up, and comes from whole seconds.
 */
export async function measureLanguageServer([program, ...args], recipePath, { edits = 10_000, flags = [] } = {}) {
  const uri = pathToFileURL(resolve(recipePath)).href;
  const text = readFileSync(recipePath, 'utf8').replace(/\n?$/, '\n');
  const started = performance.now();
  const server = spawn(program, [...args, 'lsp', ...flags], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  let waiting;
  const diagnosed = (version) => new Promise((done, fail) => (waiting = { version, done, fail }));
  connection.onNotification('textDocument/publishDiagnostics', ({ version }) => {
    if (version === waiting.version) waiting.done();
  });
  connection.onNotification('window/showMessage', ({ message }) => process.stderr.write(`${message}\n`));
  connection.onClose(() => {
    waiting?.fail(new Error('the language server ended early'));
    connection.dispose();
  });
  connection.listen();
  try {
    await once(server, 'spawn');
    const rootUri = pathToFileURL(dirname(resolve(recipePath))).href;
    await connection.sendRequest('initialize', { processId: process.pid, rootUri, capabilities: {} });
    const send = (method, params) =>
      Promise.all([diagnosed(params.textDocument.version), connection.sendNotification(method, params)]);
    await send('textDocument/didOpen', { textDocument: { uri, languageId: 'bitbake', version: 0, text } });
    const firstDiagnosticsMs = performance.now() - started;

    const times = [];
    const residentMb = [];
    for (const change of keystrokes(text.split('\n').length - 1)) {
      const start = performance.now();
      const textDocument = { uri, version: times.length + 1 };
      await send('textDocument/didChange', { textDocument, contentChanges: [change] });
      times.push(performance.now() - start);
      if (times.length % Math.ceil(edits / MEMORY_SAMPLES) === 0) residentMb.push(usageOf(server.pid).megabytes);
      if (times.length >= edits) break;
    }
    times.sort((a, b) => a - b);
    const [medianMs, p95Ms, maxMs] = [0.5, 0.95, 1].map((share) => times[Math.ceil(share * times.length) - 1]);
    const cpuPerEditMs = (usageOf(server.pid).cpuSeconds * 1000) / edits;
    return { edits, firstDiagnosticsMs, medianMs, p95Ms, maxMs, cpuPerEditMs, residentMb };
  } finally {
    connection.dispose();
    server.kill();
  }
}

if (process.argv[1] === import.meta.filename) {
  const [recipe, edits = '10000'] = process.argv.slice(2);
  if (recipe === undefined || !(Number(edits) >= 1)) {
    console.error('usage: node benchmark/language-server.js RECIPE [EDITS]');
    process.exit(2);
  }
  const command = [process.execPath, join(import.meta.dirname, '../dist/bblint.cjs')];
  console.log(await measureLanguageServer(command, recipe, { edits: Number(edits) }));
}
