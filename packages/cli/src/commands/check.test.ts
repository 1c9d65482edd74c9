import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runLint } from '../lint-job';
import { progressOn } from '../progress';
import { bblint, folderWith, removeFolders } from '../test-run';

afterAll(removeFolders);

const WARNED = '# bblint-disable-file syntax-error\nA = "b"\n';
const BROKEN = 'A = "b" # c\n';
const FIX = ['--fix', '--unsafe-fixes'];

const check = (cwd, args, input) => bblint(cwd, ['--select', 'syntax-error,unused-suppression', ...args], input);

test.each([
  [WARNED, [], 1],
  [WARNED, ['--fail-on', 'error'], 0],
  [BROKEN, ['--fail-on', 'error'], 1],
  [BROKEN, ['--fail-on', 'never'], 0],
  [BROKEN, ['--fail-on', 'never', 'absent'], 2],
  [BROKEN, ['--fail-on', 'sometimes'], 2],
  [BROKEN, ['--ignore', 'syntax-eror'], 2],
])('%j with %j exits with %i', async (text, args, code) => {
  expect((await check(folderWith({ 'a.bb': text }), args)).code).toBe(code);
});

test('--statistics counts by rule, and leaves a report for machines whole', async () => {
  const cwd = folderWith({ 'a.bb': BROKEN, 'b.bb': WARNED, 'c.bb': WARNED });
  const table = '2  unused-suppression\n1  syntax-error\nChecked 3 files: 1 error, 2 warnings.\n';
  expect((await check(cwd, ['--statistics'])).out).toBe(table);
  const { out, err } = await check(cwd, ['--statistics', '--format', 'json']);
  expect([JSON.parse(out).length, err]).toEqual([3, expect.stringContaining(table)]);
});

test('--diff shows what --fix writes', async () => {
  const cwd = folderWith({ 'a.bb': WARNED });
  const text = () => readFileSync(join(cwd, 'a.bb'), 'utf8');
  expect((await check(cwd, ['--diff'])).out).toBe('');
  const patch = '--- a/a.bb\n+++ b/a.bb\n@@ -1,2 +1,1 @@\n-# bblint-disable-file syntax-error\n A = "b"\n';
  expect(await check(cwd, [...FIX, '--diff'])).toMatchObject({ code: 1, out: patch });
  await check(cwd, ['--fix']);
  expect(text()).toBe(WARNED);
  expect((await check(cwd, FIX)).code).toBe(0);
  expect(text()).toBe('A = "b"\n');
});

test('--fix answers on standard output for standard input', async () => {
  expect(await check(folderWith({}), [...FIX, '--stdin-filename', 'a.bb'], WARNED)).toMatchObject({
    code: 0,
    out: 'A = "b"\n',
  });
});

test('a file that cannot be written is reported as it stands', async () => {
  const cwd = folderWith({ 'a.bb': WARNED, 'b.bb': WARNED });
  chmodSync(join(cwd, 'a.bb'), 0o444);
  const { code, out, err } = await check(cwd, FIX);
  expect(code).toBe(2);
  expect(err).toContain('a.bb: cannot write the fixes: it is read-only');
  expect(out).toMatch(/--> a\.bb:1:23[^]*Checked 2 files: 1 warning\. Fixed 1 finding in 1 file\.\n$/);
});

test('the outcome of a job can pass between threads', async () => {
  const { results } = structuredClone(await runLint({ cwd: folderWith({ 'a.bb': BROKEN }), paths: [], flags: {} }));
  expect(results[0].findings).toContainEqual(expect.objectContaining({ ruleId: 'syntax-error' }));
});

test.each([
  [true, '\r\x1b[KChecking 2/4 files\r\x1b[K'],
  [false, ''],
])('progress where interactive is %s', (interactive, expected) => {
  let [time, shown] = [0, ''];
  const { step, end } = progressOn({ interactive, err: (text) => (shown += text) }, () => time);
  for (const [done, at] of [10, 900, 1100, 1110].entries()) {
    time = at;
    step(done, 4);
  }
  end();
  expect(shown).toBe(expected);
});
