// Files as people save them: the findings of a clean file, and no byte rewritten that was not understood.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bblint, folderWith, removeFolders } from './test-run';

afterAll(removeFolders);

const CLEAN = `SUMMARY = "a tool"
DEPENDS = "one \\
    two"
DEPENDS:append = "three"
do_install() {
    echo "a" && source ./env
}
EXTERNALSRC = "~/tool"
`;

async function findings(content, path = 'tool_1.0.bb') {
  const { out } = await bblint(folderWith({ [path]: content }), ['--format', 'json', '.']);
  return JSON.parse(out)[0].messages;
}

const places = (messages) => messages.map(({ ruleId, line, column, endColumn }) => [ruleId, line, column, endColumn]);

let expected;
beforeAll(async () => {
  expected = places(await findings(CLEAN));
});

test('the clean file has three faults', () => {
  expect(expected.map(([ruleId]) => ruleId)).toEqual(['append-spacing', 'bashism', 'tilde-path']);
});

test.each([
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['no final newline', CLEAN.trimEnd()],
  ['trailing blanks', CLEAN.replaceAll('\n', ' \t\n')],
  ['text in other scripts', CLEAN.replace('a tool', 'größe 工具 😀')],
  ['a no-break space', CLEAN.replace('SUMMARY =', 'SUMMARY\u00a0=')],
  ['spaces and other scripts in the path', CLEAN, 'mes couches/слой 一/tool_1.0.bb'],
])('%s gives the same findings', async (_, content, path = undefined) => {
  expect(places(await findings(content, path))).toEqual(expected);
});

test('columns count UTF-16 units', async () => {
  const [, bashism] = await findings(CLEAN.replace('"a"', '"😀"'));
  expect(bashism.column).toBe(expected[1][2] + 1);
});

test('a fix keeps CRLF and a missing final newline', async () => {
  const saved = (text) => text.trimEnd().replaceAll('\n', '\r\n');
  const folder = folderWith({ 'a.bb': saved(CLEAN) });
  await bblint(folder, ['--fix', '--select', 'append-spacing']);
  expect(readFileSync(join(folder, 'a.bb'), 'utf8')).toBe(saved(CLEAN.replace('"three"', '" three"')));
});

describe.each([
  ['a byte-order mark', /byte-order mark/, Buffer.from(`\ufeff${CLEAN}`), true],
  ['UTF-16', /UTF-16/, Buffer.from(`\ufeff${CLEAN}`, 'utf16le'), false],
  ['Latin-1', /Latin-1/, Buffer.from(CLEAN.replace('a tool', 'größe'), 'latin1'), false],
  ['curly quotes', /curly/, Buffer.from(CLEAN.replace('"a tool"', '“a tool”')), true],
  [
    'a merge conflict',
    /conflict/,
    Buffer.from(`${CLEAN}<<<<<<< ours\nA = "1"\n=======\nB = "2"\n>>>>>>> theirs\n`),
    true,
  ],
])('a file with %s', (_, cause, bytes, isUnderstood) => {
  test('is told why BitBake refuses it, and is still linted', async () => {
    const messages = await findings(bytes);
    expect(messages.find(({ ruleId }) => ruleId === 'syntax-error').message).toMatch(cause);
    expect(places(messages.filter(({ ruleId }) => ruleId !== 'syntax-error'))).toEqual(expected);
  });

  test('is not formatted, and is fixed only where each byte is understood', async () => {
    const folder = folderWith({ 'a.bb': bytes });
    expect((await bblint(folder, ['format'])).code).not.toBe(0);
    expect(readFileSync(join(folder, 'a.bb'))).toEqual(bytes);
    await bblint(folder, ['--fix', '--select', 'append-spacing']);
    const fixed = Buffer.from(bytes.toString().replace('"three"', '" three"'));
    expect(readFileSync(join(folder, 'a.bb'))).toEqual(isUnderstood ? fixed : bytes);
  });
});
