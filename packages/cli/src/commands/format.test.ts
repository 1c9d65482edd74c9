import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { bblint, folderWith, removeFolders } from '../test-run';

afterEach(() => jest.restoreAllMocks());
afterAll(removeFolders);

const [UNTIDY, TIDY] = ['PV="1"\n', 'PV = "1"\n'];
const LAYER = { 'conf/layer.conf': 'BBFILE_COLLECTIONS += "own"\n' };
const read = (root, path) => fs.readFileSync(join(root, path), 'utf8');

describe('in place', () => {
  test('rewrites what is untidy, and does not write the rest', async () => {
    const root = folderWith({ 'größe 1.bb': UNTIDY, 'b.bb': TIDY });
    const { ino } = fs.statSync(join(root, 'b.bb'));
    const err = '1 file formatted, 1 file already formatted\n';
    expect(await bblint(root, ['format'])).toEqual({ code: 0, out: '', err });
    expect(read(root, 'größe 1.bb')).toBe(TIDY);
    expect(fs.statSync(join(root, 'b.bb')).ino).toBe(ino);
  });

  test('keeps CRLF and adds the last line end', async () => {
    const root = folderWith({ 'a.bb': 'A="é"\r\nB="2"' });
    await bblint(root, ['format']);
    expect(read(root, 'a.bb')).toBe('A = "é"\r\nB = "2"\r\n');
  });

  test('--exact leaves lists', async () => {
    const root = folderWith({ 'a.bb': 'DEPENDS="a \\\n b"\n' });
    await bblint(root, ['format', '--exact']);
    expect(read(root, 'a.bb')).toBe('DEPENDS = "a \\\n b"\n');
  });

  test('takes options and lists from the nearest .bblint.toml', async () => {
    const recipe = 'OWN:append = " a \\\n b"\nf() {\n  a\n}\n';
    const config = 'lists = ["OWN"]\n[format]\nshellIndent = "tabs"\n';
    const root = folderWith({ 'a.bb': recipe, 'own/a.bb': recipe, 'own/.bblint.toml': config });
    await bblint(root, ['format']);
    expect(read(root, 'a.bb')).toBe(recipe);
    expect(read(root, 'own/a.bb')).toBe('OWN:append = " a \\\n               b"\nf() {\n\ta\n}\n');
  });

  test('keeps the mode and a link, and takes a file with two names once', async () => {
    const root = folderWith({ 'a.inc': UNTIDY });
    fs.chmodSync(join(root, 'a.inc'), 0o750);
    fs.symlinkSync('a.inc', join(root, 'b.inc'));
    expect(await bblint(root, ['format', 'a.inc', 'b.inc'])).toMatchObject({ code: 0, err: '1 file formatted\n' });
    expect(read(root, 'a.inc')).toBe(TIDY);
    expect(fs.statSync(join(root, 'a.inc')).mode & 0o777).toBe(0o750);
    expect(fs.readlinkSync(join(root, 'b.inc'))).toBe('a.inc');
  });

  test('never touches payload, even by name', async () => {
    const payload = ['recipes-a/a/files/a.conf', 'wic/common.wks.inc'];
    const root = folderWith({ ...LAYER, ...Object.fromEntries(payload.map((path) => [path, UNTIDY])) });
    expect((await bblint(root, ['format'])).code).toBe(0);
    expect(await bblint(root, ['format', ...payload])).toEqual({ code: 0, out: '', err: '' });
    expect(payload.map((path) => read(root, path))).toEqual([UNTIDY, UNTIDY]);
  });
});

describe.each([
  ['a syntax error', Buffer.from('A="1"\nB = 2\n'), /a\.bb:2:\d+: not formatted: .*quotes/],
  ['a Latin-1 byte', Buffer.from('A="é"\n', 'latin1'), /a\.bb:1:4: not formatted: byte 0xe9/],
  ['a byte-order mark', Buffer.from(`\ufeff${UNTIDY}`), /byte-order mark/],
  ['UTF-16', Buffer.from(`\ufeff${UNTIDY}`, 'utf16le'), /UTF-16/],
  ['binary data', Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0]), /binary/],
  ['curly quotes', Buffer.from('A=“1”\n'), /curly|typographic/],
  ['conflict markers', Buffer.from('<<<<<<< HEAD\nA="1"\n=======\nA="2"\n>>>>>>> b\n'), /conflict/],
])('a file with %s', (_, bytes, message) => {
  test('is left alone, and the others are formatted', async () => {
    const root = folderWith({ 'a.bb': bytes, 'b.bb': UNTIDY });
    expect(await bblint(root, ['format'])).toEqual({ code: 1, out: '', err: expect.stringMatching(message) });
    expect(fs.readFileSync(join(root, 'a.bb')).equals(bytes)).toBe(true);
    expect(read(root, 'b.bb')).toBe(TIDY);
  });

  test('gives no output on standard input', async () => {
    const result = await bblint(folderWith({}), ['format', '--stdin-filename', 'a.bb'], bytes);
    expect(result).toEqual({ code: 1, out: '', err: expect.stringMatching(message) });
  });
});

describe('a failure ends with 2 and loses nothing', () => {
  const fullDisk = () =>
    jest.spyOn(fs, 'fsyncSync').mockImplementation(() => {
      throw new Error('ENOSPC: no space left on device, fsync');
    });
  const edit = (path) => jest.spyOn(fs, 'fsyncSync').mockImplementation(() => fs.writeFileSync(path, 'PV="2"\n'));

  test.each([
    ['read-only', (path) => fs.chmodSync(path, 0o444), UNTIDY],
    ['no space left', fullDisk, UNTIDY],
    ['changed since it was read', edit, 'PV="2"\n'],
  ])('%s', async (message, arrange, left) => {
    const root = folderWith({ 'a.bb': UNTIDY });
    arrange(join(root, 'a.bb'));
    expect(await bblint(root, ['format'])).toMatchObject({ code: 2, err: expect.stringContaining(message) });
    expect(fs.readdirSync(root)).toEqual(['a.bb']);
    expect(read(root, 'a.bb')).toBe(left);
  });

  test('a FIFO and a missing path', async () => {
    const root = folderWith({ 'b.bb': UNTIDY });
    execFileSync('mkfifo', [join(root, 'a.bb')]);
    const { code, err } = await bblint(root, ['format', '.', 'gone.bb']);
    expect([code, read(root, 'b.bb')]).toEqual([2, TIDY]);
    expect(err).toMatch(/gone\.bb: no such file.*a\.bb: not formatted: it is not a regular file/s);
  });
});

describe('without writing', () => {
  test('--check lists the files that would change', async () => {
    const root = folderWith({ 'a.bb': UNTIDY, 'b.bb': TIDY });
    expect(await bblint(root, ['format', '--check'])).toMatchObject({ code: 1, out: 'a.bb\n' });
    expect(await bblint(root, ['format', '--check', 'b.bb'])).toMatchObject({ code: 0, out: '' });
    expect(read(root, 'a.bb')).toBe(UNTIDY);
  });

  test('--diff shows the change', async () => {
    const out = '--- a/a.bb\n+++ b/a.bb\n@@ -1,1 +1,1 @@\n-PV="1"\n+PV = "1"\n';
    expect(await bblint(folderWith({ 'a.bb': UNTIDY }), ['format', '--diff'])).toMatchObject({ code: 1, out });
  });

  test.each([
    ['a name with a space', 'a b.bb', UNTIDY, TIDY],
    ['a name in another script', '名.bb', UNTIDY, TIDY],
    ['CRLF and no last line end', 'a.bb', 'A="1"\r\nB="2"', 'A = "1"\r\nB = "2"\r\n'],
    ['thousands of changes', 'a.bb', UNTIDY.repeat(1100).trimEnd(), TIDY.repeat(1100)],
  ])('git applies the diff of %s', async (_, path, before, after) => {
    const root = folderWith({ [path]: before });
    const { out } = await bblint(root, ['format', '--diff']);
    execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: root, input: out });
    expect(read(root, path)).toBe(after);
  });
});

describe('standard input', () => {
  test.each([
    ['is formatted', ['a.bb'], UNTIDY, { code: 0, out: TIDY, err: '' }],
    ['comes back when it is tidy', ['new/b.bb'], TIDY, { code: 0, out: TIDY, err: '' }],
    ['comes back when it is payload', ['recipes-a/a/files/a.conf'], 'port 80 \n', { code: 0, out: 'port 80 \n' }],
    ['is checked', ['a.bb', '--check'], UNTIDY, { code: 1, out: 'a.bb\n' }],
  ])('%s', async (_, args, input, expected) => {
    const root = folderWith({ ...LAYER, 'a.bb': 'SAVED="1"\n' });
    expect(await bblint(root, ['format', '--stdin-filename', ...args], input)).toMatchObject(expected);
    expect(read(root, 'a.bb')).toBe('SAVED="1"\n');
  });
});
