// Input that could run for ever or fill the memory. Each case runs under a small heap, beside a file that must still
// be checked. How long a case takes is a matter for the benchmark; one that hangs fails here.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { installed, scratch, succeed } from './installed.js';

const { bblint } = await installed();

const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');
const python = (code, before = '') => `${before}A = "\${@${code}}"\nDEPENDS := "\${A}"\ninherit \${A}\n`;

function run(cwd, ...args) {
  const result = bblint(args, {
    cwd,
    timeout: 100_000,
    maxBuffer: Infinity,
    env: { NODE_OPTIONS: '--max-old-space-size=512' },
  });
  expect(result.stderr).not.toMatch(/^\s+at |internal error|the rule \S+ failed/m);
  expect([0, 1, 2]).toContain(result.status);
  return result;
}

function layerWith(files) {
  return scratch({ ...files, 'zz-other.bb': 'DEPENDS = "a"\nDEPENDS:append = "b"\n' });
}

/** The messages for everything but the other file, which must have its finding. */
function lint(cwd) {
  const { stdout, stderr, status } = run(cwd, '--format', 'json', '.');
  const results = JSON.parse(stdout);
  expect(results.pop().messages).toMatchObject([{ ruleId: 'append-spacing' }]);
  return { said: results.flatMap(({ messages }) => messages.map(({ message }) => message)).join('\n'), stderr, status };
}

describe('past a limit, a file is refused and the run goes on', () => {
  test.each([
    [
      'a value that doubles sixty times',
      `V0 = "x"\n${lines(60, (at) => `V${at + 1} = "\${V${at}}\${V${at}}"`)}DEPENDS = "\${V60}"\n`,
    ],
    ['a value that := doubles sixty times', `A = "x"\n${lines(60, () => 'A := "${A}${A}"')}`],
    ['50,000 nested references', `A = "${'${'.repeat(50_000)}B${'}'.repeat(50_000)}"\n`],
    ['20,000 nested command substitutions', `do_a() {\n    echo ${'$('.repeat(20_000)}a${')'.repeat(20_000)}\n}\n`],
    ['a chain of 5,000 references', `${lines(5000, (at) => `V${at} = "\${V${at + 1}}"`)}A := "\${V0}"\n`],
  ])('%s', (_, text) => {
    const cwd = layerWith({ 'a.bb': text });
    expect(lint(cwd).said).toMatch(/limit|more than|grows past|too deeply/);
    run(cwd, 'eval', '--json', 'a.bb');
    run(cwd, 'format', '--check', 'a.bb');
  });

  test('a file of 17 MB', () => {
    const { stderr, status } = lint(layerWith({ 'a.bb': '# padding\n'.repeat(1_800_000) }));
    expect([stderr, status]).toEqual([expect.stringMatching(/a\.bb: .*larger than the limit/), 2]);
  });

  test('a file of 400,000 statements', () => {
    const { stderr, status } = lint(layerWith({ 'a.bb': lines(400_000, (at) => `V${at} = "a"`) }));
    expect([stderr, status]).toEqual([expect.stringMatching(/a\.bb: .*more lines than the limit/), 2]);
  });

  test.each([['--fix'], ['format']])('as many on standard input, with %s', (command) => {
    const input = lines(400_000, (at) => `V${at} = "a"`);
    expect(bblint([command, '--stdin-filename', 'a.bb'], { cwd: scratch(), input })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/standard input: .*more lines than the limit/),
    });
  });

  test('a file of 50,000 names is within the limits', () => {
    expect(lint(layerWith({ 'a.bb': lines(50_000, (at) => `NAME_${at} = "a"`) })).said).toBe('');
  });

  test('includes that go round, or double', () => {
    const doubling = Array.from({ length: 60 }, (_, at) => [`i${at}.inc`, `require i${at + 1}.inc\n`.repeat(2)]);
    const { said } = lint(
      layerWith({
        'a.bb': 'require a.inc\n',
        'a.inc': 'require b.inc\n',
        'b.inc': 'require a.inc\n',
        'b.bb': 'require i0.inc\n',
        ...Object.fromEntries(doubling),
        'i60.inc': '',
      }),
    );
    expect(said).toMatch(/a\.inc/);
    expect(said).toMatch(/more than 10,?000 files/);
  });
});

describe('inline Python that is stopped gives an unknown value', () => {
  test.each([
    ['an endless def', python('spin()', 'def spin():\n    while True:\n        pass\n'), /steps/],
    ['endless recursion', python('fall()', 'def fall():\n    return fall()\n'), /nests/],
    ['a string of a million million characters', python("'a' * 10**12"), /string/],
    [
      'a pattern that backtracks without end',
      python('stuck()', `def stuck():\n    import re\n    return re.match('(a+)+$', 'a' * 60 + 'b')\n`),
      /steps|backtrack/,
    ],
    ['20,000 nested brackets', python(`${'('.repeat(20_000)}1${')'.repeat(20_000)}`), /nest|SyntaxError/],
    ['a process', python(`os.system('touch made')`), /os\.system/],
  ])('%s', (_, text, reason) => {
    const cwd = layerWith({ 'a.bb': text });
    lint(cwd);
    const { A } = JSON.parse(run(cwd, 'eval', '--json', '--standalone', '--var', 'A', 'a.bb').stdout)[0].variables;
    expect(A.unknown ?? A.error).toMatch(reason);
    expect(succeed('ls', [cwd])).not.toContain('made');
  });

  test('JavaScript is out of its reach', () => {
    const reaches = [
      "''.constructor",
      'd.__proto__',
      "{}['constructor']",
      'globalThis',
      'process.pid',
      '[].toString()',
    ];
    const cwd = layerWith({ 'a.bb': lines(reaches.length, (at) => `V${at} = "\${@${reaches[at]}}"`) });
    const { variables } = JSON.parse(run(cwd, 'eval', '--json', '--standalone', 'a.bb').stdout)[0];
    expect(reaches.filter((_, at) => 'value' in variables[`V${at}`])).toEqual([]);
  });
});

describe('what is no ordinary file', () => {
  test('a FIFO, a binary and links that go round', () => {
    const cwd = layerWith({ 'binary.bb': Buffer.from([0x7f, 0x45, 0, 0, 0xff, 0]), 'sub/a.bb': '' });
    succeed('mkfifo', [join(cwd, 'pipe.bb')]);
    symlinkSync('loop.bb', join(cwd, 'loop.bb'));
    symlinkSync('..', join(cwd, 'sub/up'));
    symlinkSync('.', join(cwd, 'sub/here'));
    const { said, stderr, status } = lint(cwd);
    expect(said).toMatch(/binary/);
    expect(stderr).toMatch(/pipe\.bb: .*not a regular file/);
    expect(stderr).toMatch(/loop\.bb: .*too many symbolic links/);
    expect(status).toBe(2);
    expect(run(cwd, 'format', '.').status).toBe(2);
  });

  test('names that JavaScript objects have', () => {
    const names = ['__proto__', 'constructor', 'toString', 'hasOwnProperty'];
    const statements = (name) =>
      `${name} = "a"\n${name}:append = " b"\n${name}[${name}] = "c"\nA:${name} = "\${${name}}"\ninherit ${name}\naddtask ${name}\n`;
    const cwd = layerWith({ 'a.bb': names.map(statements).join('') });
    lint(cwd);
    const { variables } = JSON.parse(run(cwd, 'eval', '--json', '--standalone', 'a.bb').stdout)[0];
    for (const name of names) expect(Object.getOwnPropertyDescriptor(variables, name).value.value).toBe('a b');
    expect(run(cwd, 'explain', 'a.bb', '__proto__').stdout).toContain('a b');
  });
});
