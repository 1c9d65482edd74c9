import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineRule, RULES } from '@bblint/linter';
import { bblint, folderWith, removeFolders } from '../test-run';
import { settingsFor } from './configs';
import { matcherOf } from './globs';

afterAll(removeFolders);

const BROKEN = 'A = "b" # c\n';

function ruleCalled(name, preset) {
  const properties = { most: { type: 'integer', minimum: 1 }, allow: { type: 'array', items: { type: 'string' } } };
  const meta = { type: 'problem', docs: { description: name, preset }, messages: {} };
  return defineRule({ name, meta: { ...meta, schema: [{ type: 'object', properties }] }, create: () => ({}) });
}

const rules = new Map([ruleCalled('usual'), ruleCalled('extra', 'conventions')].map((rule) => [rule.name, rule]));

async function activeIn(toml, flags = {}, file = 'a.bb') {
  const cwd = folderWith({ '.bblint.toml': toml });
  const { lint } = await settingsFor(join(cwd, file), { cwd, rules, ...flags });
  return lint.rules;
}

async function filesWithFindings(cwd, ...args) {
  const { out } = await bblint(cwd, ['--format', 'json', '--select', 'syntax-error', ...args]);
  return JSON.parse(out).flatMap(({ filePath, messages }) => messages.map(() => filePath.slice(cwd.length + 1)));
}

describe('the choice of rules', () => {
  const OLD = '[[perFile]]\nfiles = ["old"]\n';
  test.each([
    ['', {}, 'usual warning'],
    ['presets = ["recommended", "conventions"]', {}, 'usual warning,extra warning'],
    ['presets = []', {}, ''],
    ['[rules]\nusual = "off"\nextra = "error"', {}, 'extra error'],
    ['rules.extra = { most = 2 }', {}, 'usual warning,extra warning'],
    ['', { select: ['conventions'] }, 'extra warning'],
    ['', { select: ['recommended', 'extra'], ignore: ['usual'] }, 'extra warning'],
    ['presets = ["recommended", "conventions"]', { ignore: ['conventions'] }, 'usual warning'],
    ['rules.usual = "off"', { select: ['recommended'] }, ''],
    ['rules.usual = "off"', { select: ['usual'] }, 'usual warning'],
    ['rules.extra = "error"', { select: ['usual'] }, 'usual warning'],
    [`${OLD}rules.usual = "off"`, {}, ''],
    [`${OLD}rules.usual = "off"`, { select: ['usual'] }, ''],
    [`${OLD}presets = ["conventions"]`, {}, 'extra warning'],
    [`${OLD}rules.usual = "off"\n${OLD}rules.usual = "error"`, {}, 'usual error'],
    ['[[perFile]]\nfiles = ["new"]\nrules.usual = "off"', {}, 'usual warning'],
  ])('%j with %j', async (toml, flags, expected) => {
    const active = await activeIn(toml, flags, 'old/a.bb');
    expect(active.map(({ rule, severity }) => `${rule.name} ${severity}`).join()).toBe(expected);
  });

  test('options for some files go on top of the others', async () => {
    const toml = `[rules.usual]\nseverity = "error"\nmost = 2\nallow = ["x"]\n${OLD}rules.usual.most = 3`;
    expect(await activeIn(toml, {}, 'old/a.bb')).toMatchObject([
      { severity: 'error', options: { most: 3, allow: ['x'] } },
    ]);
  });
});

test.each([
  ['\nrelase = "dunfell"', '2: unknown key "relase"; did you mean release?'],
  ['build-dir = "b"', '1: unknown key "build-dir"; did you mean buildDir?'],
  ['release = "dunfel"', '1: release cannot be "dunfel"; did you mean dunfell?'],
  ['[rules]\n\nusuall = "off"', '3: unknown rule "usuall"; did you mean usual?'],
  ['[rules]\nusual = "loud"', '2: rules.usual cannot be "loud"; it must be one of "error", "warning", "off"'],
  ['[rules]\nusual = false', '2: rules.usual must be one of "error", "warning", "off", or a table'],
  ['[rules.usual]\nalow = []', '2: unknown key "alow" in rules.usual; did you mean allow?'],
  ['[rules.usual]\nmost = 0', '2: rules.usual.most is not valid: 0 is less than'],
  ['[rules.usual]\nallow = [\n"a",\n1,\n]', '4: an item of rules.usual.allow must be a string'],
  ['[rules]\n"house/rule" = "error"', '2: unknown rule "house/rule"; load its plugin with --plugin FILE'],
  ['ignores = "old"', '1: ignores must be a list'],
  ['format = 2020-01-01', '1: format must be a table'],
  ['[format]\nshellIndent = "tab"', '2: format.shellIndent cannot be "tab"; did you mean tabs?'],
  ['[[perFile]]\nfiles = ["a"]\n[[perFile]]\npresets = []', '3: an item of perFile needs the key "files"'],
  ['layers = [\n"nowhere"]', '2: the layer nowhere is not a folder'],
  ['buildDir = "."', '1: . has no conf/bblayers.conf'],
  ['a = 1\na = 2', '2: not TOML'],
  ['__proto__.polluted = 1', '1: unknown key "__proto__"'],
  [Buffer.from('\n# caf\xe9', 'latin1'), '2: it is not UTF-8 text'],
])('refuses %j', async (toml, message) => {
  await expect(activeIn(toml)).rejects.toThrow(`.bblint.toml:${message}`);
});

test('takes a byte-order mark and CRLF', async () => {
  expect(await activeIn('\ufeff[rules]\r\nusual = "off"\r\n')).toEqual([]);
});

test.each([
  [['old'], 'a/old/b/c.bb', true],
  [['old/'], 'old/c.bb', true],
  [['old'], 'older/c.bb', false],
  [['/old'], 'a/old/c.bb', false],
  [['./a/*'], 'a/old/c.bb', true],
  [['*.inc'], '.a/b.inc', true],
  [['a/**/*.bb'], 'b/a/c.bb', false],
  [['a', '!keep_*.bb'], 'a/keep_1.bb', false],
  [['*.{bb,inc}'], 'a/b.inc', true],
  [['gtk+_%.bbappend'], 'a/gtk+_%.bbappend', true],
])('%j on %s gives %s', (globs, path, expected) => {
  expect(matcherOf(globs)(path)).toBe(expected);
});

test('each file takes the nearest configuration, or the one given', async () => {
  const cwd = folderWith({
    '.bblint.toml': 'ignores = ["a.bb"]',
    'inner/.bblint.toml': 'ignores = ["b.bb"]',
    'ci/other.toml': 'ignores = ["inner/*"]',
    ...Object.fromEntries(['a.bb', 'b.bb', 'inner/a.bb', 'inner/b.bb'].map((name) => [name, BROKEN])),
  });
  expect(await filesWithFindings(cwd)).toEqual(['b.bb', 'inner/a.bb']);
  expect(await filesWithFindings(cwd, 'a.bb')).toEqual([]);
  expect(await filesWithFindings(cwd, '--config', 'ci/other.toml')).toEqual(['a.bb', 'b.bb']);
  expect(await bblint(cwd, ['--config', 'none.toml'])).toMatchObject({
    code: 2,
    err: expect.stringContaining('none.toml'),
  });
});

test('each configuration has its own release, and the flag wins', async () => {
  const recipe = 'A_append = " b"\n';
  const cwd = folderWith({
    'new/.bblint.toml': 'release = "scarthgap"',
    'old/.bblint.toml': 'release = "dunfell"',
    'new/a.bb': recipe,
    'old/a.bb': recipe,
  });
  expect(await filesWithFindings(cwd)).toEqual(['new/a.bb']);
  expect(await filesWithFindings(cwd, '--release', 'dunfell')).toEqual([]);
});

test('layers are context, by their path from the configuration', async () => {
  const conf = (name) => `BBPATH .= ":\${LAYERDIR}"\nBBFILE_COLLECTIONS += "${name}"\n`;
  const cwd = folderWith({
    'own/.bblint.toml': 'layers = ["../.far/other"]',
    'own/conf/layer.conf': conf('own'),
    'own/a.bb': 'inherit far\n',
    '.far/other/conf/layer.conf': conf('other'),
    '.far/other/classes/far.bbclass': 'FAR = "here"\n',
  });
  expect((await bblint(cwd, ['eval', 'own/a.bb', '--var', 'FAR'])).out).toContain('FAR = "here"');
});

test('lists and overrides reach the rules', async () => {
  const cwd = folderWith({ '.bblint.toml': 'lists = ["A"]\npathLists = ["B"]\noverrides = ["soc"]' });
  const { lists, overrides } = (await settingsFor(join(cwd, 'a.bb'))).lint.settings;
  expect([Object.fromEntries(lists), overrides]).toEqual([{ A: ' ', B: ':' }, ['soc']]);
});

test('format takes its options and ignores, and needs neither layers nor plugins', async () => {
  const text = 'do_a() {\n    true\n}\n';
  const toml = 'ignores = ["b.bb"]\nlayers = ["gone"]\nrules."house/rule" = "error"\n[format]\nshellIndent = "tabs"';
  const cwd = folderWith({ '.bblint.toml': toml, 'a.bb': text, 'b.bb': text });
  expect((await bblint(cwd, ['format'])).code).toBe(0);
  expect(['a.bb', 'b.bb'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual([
    'do_a() {\n\ttrue\n}\n',
    text,
  ]);
  expect((await bblint(cwd, ['format', '--stdin-filename', 'b.bb'], 'A="b"')).out).toBe('A="b"');
});

test('the schema names every rule', async () => {
  const { properties } = JSON.parse((await bblint('/', ['schema'])).out);
  expect(Object.keys(properties.rules.properties)).toEqual([...RULES.keys()]);
});
