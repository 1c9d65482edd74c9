import { isatty } from 'node:tty';
import { run } from './program';
import { EXIT } from './terminal';

/** Given by the launcher. */
declare const __expectLongRun: () => void;

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) process.stderr.write(`bblint: cannot write the report: ${error.message}\n`);
    process.exit(EXIT.failure);
  });
}

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
// A pipe's `isTTY` is undefined, whatever its type says, and for that picocolors makes a guess of its own.
const isScreen = (descriptor: number): boolean => isatty(descriptor) && TERM !== 'dumb';

/** Left to end by itself, Node first lets V8 finish collecting and compiling, which is a tenth of a short run. */
function end(code: number): void {
  process.exitCode = code;
  const isWritten = (stream: NodeJS.WriteStream): boolean => stream.writableLength === 0 && stream.errored === null;
  if (isWritten(process.stdout) && isWritten(process.stderr)) process.exit();
}

void run(process.argv.slice(2), {
  cwd: process.cwd(),
  color: !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isScreen(1)),
  interactive: isScreen(2),
  columns: process.stdout.columns,
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(text),
  readInput: async () => (await import('node:stream/consumers')).buffer(process.stdin),
  expectLongRun: __expectLongRun,
}).then(end);
