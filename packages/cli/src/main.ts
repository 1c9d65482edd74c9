#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { run } from './program';
import { EXIT } from './terminal';

// V8's flags differ between versions, and one that it does not know is an error.
if (process.versions.node.startsWith('20.')) {
  // Otherwise a short run spends a quarter of its CPU time optimising code that it never runs again.
  setFlagsFromString('--interrupt-budget=500000');
  // The base configuration lives long, from which V8 would conclude that each recipe's writes do too.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // So little survives a collection that sharing it among threads costs more than it saves.
  setFlagsFromString('--no-parallel-scavenge');
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) process.stderr.write(`bblint: cannot write the report: ${error.message}\n`);
    process.exit(EXIT.failure);
  });
}

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;

process.exitCode = await run(process.argv.slice(2), {
  cwd: process.cwd(),
  color: !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY && TERM !== 'dumb'),
  interactive: process.stderr.isTTY && TERM !== 'dumb',
  columns: process.stdout.columns,
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(text),
  readInput: async () => (await import('node:stream/consumers')).buffer(process.stdin),
});
