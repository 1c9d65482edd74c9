import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withoutVersion } from '@bblint/linter';
import { bblint, folderWith, removeFolders } from './test-run';

afterAll(removeFolders);

const OLD = 'A="b"\nrequire   gone-1.0.inc\n';
const ONLY = ['--select', 'unresolved-file,syntax-error'];

async function accepted(files) {
  const cwd = folderWith(files);
  expect((await bblint(cwd, [...ONLY, '--write-baseline', 'base.json'])).code).toBe(0);
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  const news = async () => {
    const { out } = await bblint(cwd, [...ONLY, '--baseline', 'base.json', '--format', 'compact']);
    return out.match(/^[^:]+:\d+/gm) ?? [];
  };
  return { cwd, write, news, stored: () => JSON.parse(readFileSync(join(cwd, 'base.json'), 'utf8')) };
}

test('stores a version, relative paths and counts', async () => {
  const { cwd, stored } = await accepted({ 'x/a_1.0.bb': OLD });
  expect(stored()).toEqual({ version: 1, files: { 'x/a_1.0.bb': { 'unresolved-file': { 'require gone-%.inc': 1 } } } });
  const { code, out } = await bblint(join(cwd, 'x'), [...ONLY, '--baseline', '../base.json']);
  expect([code, out]).toEqual([0, 'Checked 1 file: no new findings. The baseline accepts 1 finding.\n']);
});

test('survives moved lines, formatting and a version bump', async () => {
  const { cwd, write, news } = await accepted({ 'a_1.0.bb': OLD });
  write('a_1.0.bb', `# moved\r\n\r\n${OLD.replace('1.0', '2.1.3')}`);
  await bblint(cwd, ['format']);
  renameSync(join(cwd, 'a_1.0.bb'), join(cwd, 'a_2.1.3.bb'));
  expect(await news()).toEqual([]);
});

test('reports another fault, one more of the same, and the same in another file', async () => {
  const { write, news } = await accepted({ 'a_1.0.bb': OLD, 'a_2.0.bb': '' });
  write('a_1.0.bb', `require other.inc\n${OLD}${OLD}`);
  write('a_2.0.bb', OLD);
  write('b_1.0.bb', OLD);
  expect(await news()).toEqual(['a_1.0.bb:1', 'a_1.0.bb:5', 'a_2.0.bb:2', 'b_1.0.bb:2']);
});

test('an append without a recipe stays accepted when its first line changes', async () => {
  const conf = 'BBPATH .= ":${LAYERDIR}"\nBBFILES += "${LAYERDIR}/*.bbappend"\nBBFILE_COLLECTIONS += "core"\n';
  const core = { 'conf/layer.conf': conf, 'conf/bitbake.conf': '', 'classes/base.bbclass': '' };
  const cwd = folderWith({ ...core, 'a_1.0.bbappend': 'A = "b"\n' });
  await bblint(cwd, ['--select', 'dangling-append', '--write-baseline', 'base.json']);
  writeFileSync(join(cwd, 'a_1.0.bbappend'), '# moved\nA = "b"\n');
  const { out } = await bblint(cwd, ['--select', 'dangling-append', '--baseline', 'base.json']);
  expect(out).toContain('no new findings. The baseline accepts 1 finding.');
});

test('writing for some files or rules keeps the rest', async () => {
  const { cwd, write, stored } = await accepted({ 'a.bb': OLD, 'b.bb': OLD, 'c.bb': OLD });
  write('a.bb', '');
  await bblint(cwd, [...ONLY, '--write-baseline', 'base.json', 'a.bb']);
  await bblint(cwd, ['--select', 'syntax-error', '--write-baseline', 'base.json']);
  expect(Object.keys(stored().files)).toEqual(['b.bb', 'c.bb']);
});

test.each([
  ['--baseline', 'none.json', 'cannot read the baseline: no such file'],
  ['--baseline', 'a.bb', 'it is not a baseline'],
  ['--baseline', 'odd.json', 'it is not a baseline'],
  ['--baseline', 'future.json', 'needs a newer bblint'],
  ['--write-baseline', 'a.bb', 'it is not a baseline'],
  ['--write-baseline', 'no/folder.json', 'cannot write the baseline'],
])('%s %s is refused', async (flag, file, message) => {
  const cwd = folderWith({ 'a.bb': OLD, 'odd.json': '{"version":1,"files":{"a":[]}}', 'future.json': '{"version":2}' });
  expect(await bblint(cwd, [flag, file])).toMatchObject({ code: 2, err: expect.stringContaining(message) });
  expect(readFileSync(join(cwd, 'a.bb'), 'utf8')).toBe(OLD);
});

test.each([
  ['tool_1.2.bb', 'tool.bb'],
  ['tool_git.bb', 'tool.bb'],
  ['lib-2.0_1.%.bbappend', 'lib-2.0.bbappend'],
  ['gcc-13.2.inc', 'gcc.inc'],
  ['tool_common.inc', 'tool_common.inc'],
  ['rm_work.bbclass', 'rm_work.bbclass'],
])('%s is %s in any version', (name, expected) => {
  expect(withoutVersion(name)).toBe(expected);
});
