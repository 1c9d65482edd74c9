import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { installed, run, scratch } from './installed.js';

const { bin, bblint } = await installed();

const PADDING = '# padding\n'.repeat(500);
const OLD = `${PADDING}DEPENDS="a"\nDEPENDS:append = "b"\n`;
const COMMANDS = [
  [['--fix'], `${PADDING}DEPENDS="a"\nDEPENDS:append = " b"\n`],
  [['format'], `${PADDING}DEPENDS = "a"\nDEPENDS:append = "b"\n`],
];

/** Runs the command with `interference` in the middle of its second write. */
function interfered(args, interference) {
  const cwd = scratch({
    'a.bb': OLD,
    'b.bb': OLD,
    '.hook/interfere.cjs': `
      const fs = require('node:fs');
      const { writeFileSync } = fs;
      let count = 0;
      fs.writeFileSync = (file, text) => {
        if (++count !== 2) return writeFileSync(file, text);
        writeFileSync(file, text.slice(0, 100));
        ${interference};
        writeFileSync(file, text.slice(100));
      };`,
  });
  const result = bblint(args, { cwd, env: { NODE_OPTIONS: '--require ./.hook/interfere.cjs' } });
  return { ...result, texts: ['a.bb', 'b.bb'].map((name) => readFileSync(join(cwd, name), 'utf8')) };
}

describe.each(COMMANDS)('bblint %s', (args, fresh) => {
  test('when killed, leaves each file wholly old or wholly new', () => {
    const { status, texts } = interfered(args, "process.kill(process.pid, 'SIGKILL')");
    expect([status, texts]).toEqual([null, [fresh, OLD]]);
  });

  test('does not overwrite a file that has changed since it was read', () => {
    const { status, stderr, texts } = interfered(args, "writeFileSync('b.bb', 'MINE = \"1\"\\n')");
    expect([status, texts]).toEqual([2, [fresh, 'MINE = "1"\n']]);
    expect(stderr).toMatch(/b\.bb: .*changed since it was read/);
  });

  test('keeps the old file, and leaves no other, when there is no room', () => {
    const cwd = scratch({ 'a.bb': OLD });
    const { status, stderr } = run('sh', ['-c', 'ulimit -f 1 && exec "$@"', 'sh', bin, ...args], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/a\.bb: .*too large/)]);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'a.bb'), 'utf8')]).toEqual([['a.bb'], OLD]);
  });

  test('leaves a read-only file, and keeps the mode and the link of another', () => {
    const cwd = scratch({ 'a.bb': OLD, 'target.txt': OLD });
    chmodSync(join(cwd, 'a.bb'), 0o444);
    chmodSync(join(cwd, 'target.txt'), 0o750);
    symlinkSync('target.txt', join(cwd, 'b.bb'));
    expect(bblint(args, { cwd })).toMatchObject({ status: 2, stderr: expect.stringMatching(/a\.bb: .*read-only/) });
    expect(['a.bb', 'target.txt'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual([OLD, fresh]);
    expect([lstatSync(join(cwd, 'b.bb')).isSymbolicLink(), statSync(join(cwd, 'b.bb')).mode & 0o777]).toEqual([
      true,
      0o750,
    ]);
  });
});
