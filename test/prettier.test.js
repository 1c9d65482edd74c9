import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installed, run, scratch } from './installed.js';

const { project } = await installed();

function prettier(files, args, settings = {}) {
  const config = JSON.stringify({ plugins: ['bblint/prettier-plugin'], ...settings });
  const cwd = scratch({ '.prettierrc.json': config, 'conf/layer.conf': 'BBPATH.=":${LAYERDIR}"\n', ...files }, project);
  const result = run('node', [join(project, 'node_modules/prettier/bin/prettier.cjs'), ...args], { cwd });
  return { ...result, read: (path) => readFileSync(join(cwd, path), 'utf8') };
}

test('formats the metadata of a layer and passes over its payload', () => {
  const files = {
    'recipes-a/tool/tool_1.0.bb': 'require  tool.inc\r\nSRC_URI="file://tool.conf"\r\n',
    'recipes-a/tool/tool.inc': 'DEPENDS="a \\\n b"\n',
    'recipes-a/tool/files/tool.conf': 'PORT="80"\n',
  };
  const { status, read } = prettier(files, ['--write', '.']);
  expect(status).toBe(0);
  expect(read('conf/layer.conf')).toBe('BBPATH .= ":${LAYERDIR}"\n');
  expect(Object.keys(files).map(read)).toEqual([
    'require tool.inc\r\nSRC_URI = "file://tool.conf"\r\n',
    'DEPENDS = "a \\\n           b"\n',
    'PORT="80"\n',
  ]);
});

test("takes options from Prettier's configuration", () => {
  const files = { 'a.bb': 'DEPENDS = "aaaaaaaa bbbbbbbb"\nf() {\n  a\n}\n' };
  const { stdout } = prettier(files, ['a.bb'], { shellIndent: 'tabs', wrapLists: true, printWidth: 20 });
  expect(stdout).toBe('DEPENDS = "aaaaaaaa \\\n           bbbbbbbb"\nf() {\n\ta\n}\n');
});

test('takes the other options from .bblint.toml', () => {
  const files = { 'a.bb': 'f() {\n  a\n}\n', '.bblint.toml': '[format]\nshellIndent = "tabs"\n' };
  expect(prettier(files, ['a.bb']).stdout).toBe('f() {\n\ta\n}\n');
  expect(prettier(files, ['a.bb'], { shellIndent: 'spaces' }).stdout).toBe('f() {\n    a\n}\n');
});

test('leaves a broken file alone, and says where it is broken', () => {
  const text = 'A="1"\nB = 2\n';
  const { status, stderr, read } = prettier({ 'a.bb': text }, ['--write', 'a.bb']);
  expect([status, read('a.bb')]).toEqual([2, text]);
  expect(stderr).toMatch(/quotes \(2:\d+\)/);
  expect(stderr).not.toMatch(/^\S* +at /m);
});
