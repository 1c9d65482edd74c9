import * as prettier from 'prettier';
import { format } from './format';
import { createPrettierPlugin } from './plugin';

const plugins = [
  createPrettierPlugin({
    isMetadata: (path) => !path.includes('files/'),
    optionsFor: (path) => (path.startsWith('narrow/') ? { wrapLists: true, printWidth: 20 } : {}),
  }),
];
const run = (text, options) => prettier.format(text, { plugins, filepath: 'a.bb', ...options });

const RECIPE = `DEPENDS='aaaaaaaa bbbbbbbb \\\n c'\n\n\nf(){\n  a\n}\ndef g():\n\tpass\n# bblint-format off\nA="1" \n`;

test.each([
  {},
  { exact: true },
  { shellIndent: 'tabs', pythonIndent: 'spaces' },
  { wrapLists: true, printWidth: 24 },
  { useTabs: true, tabWidth: 8 },
])('prints what the formatter does with %j', async (options) => {
  expect(await run(RECIPE, options)).toBe(format(RECIPE, options).text);
});

test("keeps line ends unless Prettier's configuration names them", async () => {
  expect(await run('A="1"\r\n')).toBe('A = "1"\r\n');
  expect(await run('A="1"\r\n', { endOfLine: 'lf' })).toBe('A = "1"\n');
});

test("takes the host's options where Prettier has none", async () => {
  const list = 'DEPENDS = "aaaaaaaa bbbbbbbb"\n';
  const filepath = 'narrow/a.bb';
  expect(await run(list, { filepath })).toBe('DEPENDS = "aaaaaaaa \\\n           bbbbbbbb"\n');
  expect(await run(list, { filepath, wrapLists: false })).toBe(list);
  expect(await run(list, { filepath, printWidth: 40 })).toBe(list);
});

test('claims only metadata, and leaves payload alone when it is forced on it', async () => {
  expect(await run('A="1"\n', { filepath: 'conf/layer.conf' })).toBe('A = "1"\n');
  expect(await run('A="1"\n', { filepath: 'a.inc' })).toBe('A = "1"\n');
  expect(await run('a\n  b\n', { filepath: 'files/a.inc' })).toBe('a\n  b\n');
  await expect(run('A="1"\n', { filepath: 'files/a.conf' })).rejects.toThrow('No parser could be inferred');
  expect(await run('A="1" \n', { filepath: 'files/a.conf', parser: 'bitbake' })).toBe('A="1" \n');
});

test('formats text that has no path, and follows the cursor', async () => {
  const result = await prettier.formatWithCursor('A="12"\n', { plugins, parser: 'bitbake', cursorOffset: 4 });
  expect(result).toMatchObject({ formatted: 'A = "12"\n', cursorOffset: 6 });
});

test.each([
  ['A = "1"\n B = "2"\n', /\(2:1\)/],
  ['A="\ufffd"\n', /not UTF-8 text \(1:4\)/],
])('refuses %j', async (text, message) => {
  await expect(run(text)).rejects.toThrow(message);
});
