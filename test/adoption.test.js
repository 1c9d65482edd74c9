import { cpSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { Validator } from '@cfworker/json-schema';
import { CHECKOUT, describeWith, installed, run, scratch } from './installed.js';

const { project, bin, bblint } = await installed();

const BASHISM = 'do_install() {\n\t[ a == b ]\n}\n';
const ONLY = ['--select', 'bashism'];

test('a configuration sets severities, and a bad one exits with 2', () => {
  const cwd = scratch({
    'a.bb': BASHISM,
    '.bblint.toml': 'presets = []\nrules.bashism = "warning"',
    'bad.toml': '\nrules.bashizm = "off"',
  });
  expect(bblint(['--fail-on', 'error'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('warning[bashism]'),
  });
  expect(bblint(['--config', 'bad.toml'], { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: 'bblint: bad.toml:2: unknown rule "bashizm"; did you mean bashism?\n',
  });
});

test('the package has the schema that the command uses', () => {
  const text = readFileSync(join(project, 'node_modules/bblint/dist/bblint.schema.json'), 'utf8');
  expect(text).toBe(bblint(['schema']).stdout);
  const validator = new Validator(JSON.parse(text), '4');
  expect(['off', 'quiet'].map((bashism) => validator.validate({ rules: { bashism } }).valid)).toEqual([true, false]);
});

test('a comment suppresses a finding', () => {
  const cwd = scratch({ 'a.bb': BASHISM.replace('\t', '\t# bblint-disable-next-line bashism -- bash is there\n\t') });
  expect(bblint(['--select', 'bashism,unused-suppression'], { cwd }).status).toBe(0);
});

test('a baseline accepts old findings across a version bump', () => {
  const cwd = scratch({ 'a_1.0.bb': BASHISM });
  expect(bblint([...ONLY, '--write-baseline', 'base.json'], { cwd }).status).toBe(0);
  renameSync(join(cwd, 'a_1.0.bb'), join(cwd, 'a_1.1.bb'));
  expect(bblint([...ONLY, '--baseline', 'base.json'], { cwd }).status).toBe(0);
  cpSync(join(cwd, 'a_1.1.bb'), join(cwd, 'b_1.1.bb'));
  expect(bblint([...ONLY, '--baseline', 'base.json', '--format', 'compact'], { cwd }).stdout).toMatch(
    /^b_1\.1\.bb:2:.*\n$/,
  );
});

test.each([
  [['--format', 'compact'], /^a\.bb:2:6: \w+: .* \[bashism\]\n$/],
  [['--format', 'json'], /"ruleId":"bashism"/],
  [['--format', 'sarif'], /"version":"2\.1\.0".*"startLine":2/],
  [['--format', 'github'], /^::\w+ file=a\.bb,line=2,/],
  [['--format', 'gitlab'], /"check_name":"bashism"/],
  [['--format', 'junit'], /<testcase name="bashism at 2:6"/],
  [['--statistics'], /^1 {2}bashism \(1 fixable\)\n/],
  [['--diff'], /^\+\t\[ a = b \]$/m],
])('%j', (args, expected) => {
  const { status, stdout } = bblint([...ONLY, ...args], { cwd: scratch({ 'a.bb': BASHISM }) });
  expect([status, stdout]).toEqual([1, expect.stringMatching(expected)]);
});

test('a closed pipe ends quietly', () => {
  const cwd = scratch({ 'a.bb': `do_install() {\n${'\t[ a == b ]\n'.repeat(3000)}}\n` });
  const { stdout, stderr } = run('sh', ['-c', '"$0" --select bashism | head -n 1', bin], { cwd });
  expect([stdout, stderr.replace(/^bblint: layer core .*\n/, '')]).toEqual([expect.stringContaining('[bashism]'), '']);
});

test('a slow reader gets the whole report', () => {
  const cwd = scratch({ 'a.bb': `do_install() {\n${'\t[ a == b ]\n'.repeat(3000)}}\n` });
  const { stdout } = run('sh', ['-c', '"$0" --select bashism | (sleep 2; tail -n 1)', bin], { cwd });
  expect(stdout).toMatch(/3,?000/);
});

test('a report that cannot be written is a failure', () => {
  const { status, stderr } = run('sh', ['-c', '"$0" > /dev/full', bin], { cwd: scratch({ 'a.bb': BASHISM }) });
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot write the report')]);
});

test.each([['a.bb'], ['rule', 'bashism'], ['--diff', 'a.bb']])('a pipe gets no colour, also in CI: %s', (...args) => {
  const cwd = scratch({ 'a.bb': BASHISM });
  const output = (env) => bblint(args, { cwd, env: { NO_COLOR: '', ...env } }).stdout;
  expect(output({ CI: 'true' })).not.toContain('\x1b[');
  expect(output({ FORCE_COLOR: '1' })).toContain('\x1b[');
});

describeWith('script', 'on a terminal', () => {
  const onTerminal = (args, cwd, env) =>
    run('script', ['-qec', `'${bin}' ${args}`, '/dev/null'], { cwd, env: { TERM: 'xterm', NO_COLOR: '', ...env } })
      .stdout;

  test('there is colour, unless NO_COLOR is set', () => {
    const cwd = scratch({ 'a.bb': BASHISM });
    expect(onTerminal('a.bb', cwd)).toContain('\x1b[1m');
    expect(onTerminal('a.bb', cwd, { NO_COLOR: '1' })).not.toContain('\x1b[1m');
  });
});

test("lists the rules, and shows one's page", () => {
  expect(bblint(['rule']).stdout).toMatch(/^ {2}syntax-error +error /m);
  expect(bblint(['rule', 'syntax-error']).stdout).toMatch(/^syntax-error \(recommended, error\)\n[^]*\nWrong:\n {4}\S/);
  expect(bblint(['rule', 'bashizm'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean bashism?'),
  });
});

describe('plugins', () => {
  test('the example runs, with its options from the configuration', () => {
    const toml = '[rules."house/approved-host"]\nhosts = ["a.example"]';
    const recipe =
      'SRC_URI = "git://a.example/x git://b.example/y"\n# bblint-disable-next-line house/approved-host\nSRC_URI += "git://c.example/z"\n';
    const cwd = scratch({ 'a.bb': recipe, '.bblint.toml': toml }, project);
    cpSync(join(CHECKOUT, 'examples/house-rules'), cwd, { recursive: true });
    expect(
      bblint(['--plugin', 'plugin.js', '--select', 'house/approved-host', '--format', 'compact'], { cwd }).stdout,
    ).toBe(
      'a.bb:1:30: error: this fetches from b.example, which is not approved (mirror it on a.example) [house/approved-host]\n',
    );
    expect(run(process.execPath, ['--test', 'plugin.test.js'], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/pass 4/),
    });
  });

  const plain = (body) =>
    `export default { rules: { x: { meta: { docs: { description: 'x' }, messages: { m: 'found' } }, create: (context) => ({ BBFile(node) { ${body} } }) } } };`;

  test.each([
    [plain("context.report({ node, messageId: 'm' })"), 1, '[own/x]'],
    [plain('throw new Error("oops")'), 2, 'a.bb: the rule own/x failed: oops'],
    ['export default {', 2, 'cannot load own.mjs'],
    ['export const a = 1;', 2, 'must have a default export'],
    ['export default { rules: { x: {} } };', 2, 'own/x is not a rule'],
  ])('%s', (code, status, expected) => {
    const result = bblint(['--plugin', 'own.mjs'], { cwd: scratch({ 'a.bb': 'A = "b"\n', 'own.mjs': code }) });
    expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(expected)]);
    expect(result.stderr).not.toContain('    at ');
  });
});
