import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bblint, removeFolders } from '../test-run';
import { TestClient } from './test-client';

const RECIPE = 'recipes-a/tool/tool_1.0.bb';
const INCLUDE = 'recipes-a/tool/tool.inc';
const BASHISM = 'do_compile() {\n\t[ "$a" == b ] && echo\n}\n';

let client;
async function start(files, capabilities?) {
  client = new TestClient({ 'conf/layer.conf': 'BBPATH .= ":${LAYERDIR}"\n', ...files });
  await client.start(capabilities);
}
afterEach(() => client.stop());
afterAll(removeFolders);

const write = (name, text) => writeFileSync(join(client.root, name), text);
const of = (code, diagnostics) => diagnostics.filter((diagnostic) => diagnostic.code === code);
const formatting = (name) => client.ask('formatting', name, { options: { tabSize: 4, insertSpaces: true } });

describe('diagnostics', () => {
  test.each(['\n', '\r\n'])('follow unsaved text, in UTF-16 units, with %j', async (eol) => {
    await start({ [RECIPE]: `do_compile() {${eol}\techo 😀; true${eol}}${eol}` });
    expect(of('bashism', await client.open(RECIPE))).toEqual([]);
    expect(of('bashism', await client.replace(RECIPE, 'true', '[ "$a" == b ] && echo'))).toMatchObject([
      { source: 'bblint', range: { start: { line: 1, character: 17 }, end: { line: 1, character: 19 } } },
    ]);
    expect(await client.tell('didClose', RECIPE)).toEqual([]);
  });

  test('carry the related location', async () => {
    await start({ [RECIPE]: 'require tool.inc\nRUN = "pushd a"\n', [INCLUDE]: 'do_install() {\n\t${RUN}\n}\n' });
    expect(of('bashism', await client.open(RECIPE))[0].relatedInformation).toMatchObject([
      { location: { uri: client.uri(INCLUDE), range: { start: { line: 1, character: 1 } } } },
    ]);
  });

  test('come for a file that was never saved, in a folder with a space', async () => {
    await start({});
    expect(of('syntax-error', await client.open('recipes-ü/a b/new_1.bb', 'nonsense\n'))).toHaveLength(1);
  });

  test('and formatting leave payload and ignored files alone', async () => {
    const payload = 'recipes-a/tool/files/server.conf';
    await start({
      [payload]: 'A="b"\nlisten 80\n',
      [RECIPE]: `A="b"\n${BASHISM}`,
      '.bblint.toml': 'ignore = ["*.bb"]',
    });
    for (const name of [payload, RECIPE]) {
      expect(await client.open(name)).toEqual([]);
      expect((await formatting(name)) ?? []).toEqual([]);
    }
  });

  test('a missing layer is mentioned once', async () => {
    await start({ [RECIPE]: '', [INCLUDE]: '' });
    await client.open(RECIPE);
    await client.open(INCLUDE);
    expect(client.messages).toEqual([expect.stringMatching(/core not found/)]);
  });
});

describe('an open file is checked again', () => {
  const files = { [RECIPE]: 'require tool.inc\nrequire ${NAME}.inc\n', [INCLUDE]: 'NAME = "other"\n' };
  const other = { 'recipes-a/tool/other.inc': '' };
  const unresolved = async (diagnostics) => of('unresolved-file', await diagnostics).length;

  test('when an include is edited, and when the edit is thrown away', async () => {
    await start({ ...files, ...other });
    expect(await unresolved(client.open(RECIPE))).toBe(0);
    await client.open(INCLUDE);
    expect(await unresolved(client.replace(INCLUDE, 'other', 'absent', RECIPE))).toBe(1);
    expect(await unresolved(client.tell('didClose', INCLUDE, {}, RECIPE))).toBe(0);
  });

  test('when files change, come or go on disk', async () => {
    await start({ ...files, ...other });
    await client.open(RECIPE);
    write(INCLUDE, 'NAME = "late"\n');
    expect(await unresolved(client.tell('didSave', RECIPE))).toBe(1);
    write('recipes-a/tool/late.inc', '');
    const next = client.next(RECIPE);
    await client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
    expect(await unresolved(next)).toBe(0);
    rmSync(join(client.root, 'recipes-a/tool/late.inc'));
    const idle = client.next(RECIPE);
    await client.ask('documentSymbol', RECIPE);
    expect(await unresolved(idle)).toBe(1);
  });

  test('when the configuration appears, breaks and is mended', async () => {
    await start({ [RECIPE]: `${BASHISM}nonsense\n` });
    expect(of('bashism', await client.open(RECIPE))).toHaveLength(1);
    write('.bblint.toml', '[rules]\nbashism = "off"\n');
    expect(of('bashism', await client.tell('didSave', RECIPE))).toEqual([]);
    write('.bblint.toml', '[rules\n');
    expect(await client.tell('didSave', RECIPE)).toEqual([]);
    expect(client.messages.at(-1)).toMatch(/\.bblint\.toml/);
    write('.bblint.toml', '');
    expect(of('bashism', await client.tell('didSave', RECIPE))).toHaveLength(1);
  });
});

describe('formatting', () => {
  test.each(['\n', '\r\n'])('edits only the lines that change, with %j', async (eol) => {
    await start({ [RECIPE]: ['A="a"', 'B = "b"', 'C="c"'].join(eol) });
    await client.open(RECIPE);
    const edits = await formatting(RECIPE);
    expect(edits.map(({ range }) => range.start.line)).toEqual([0, 2]);
    expect(client.edited(RECIPE, edits)).toBe(['A = "a"', 'B = "b"', 'C = "c"', ''].join(eol));
  });

  test('follows the configuration', async () => {
    await start({ [RECIPE]: 'do_a() {\n  :\n}\n', '.bblint.toml': '[format]\nshellIndent = "tabs"\n' });
    await client.open(RECIPE);
    expect(client.edited(RECIPE, await formatting(RECIPE))).toBe('do_a() {\n\t:\n}\n');
  });

  test('leaves a broken file alone', async () => {
    await start({ [RECIPE]: 'A="a"\nB = "\n' });
    await client.open(RECIPE);
    expect(await formatting(RECIPE)).toEqual([]);
  });
});

describe('code actions', () => {
  async function actionsAt(text, needle, only?) {
    await start({ [RECIPE]: text });
    await client.open(RECIPE);
    const at = client.position(RECIPE, needle);
    return client.ask('codeAction', RECIPE, { range: { start: at, end: at }, context: { diagnostics: [], only } });
  }
  const applied = ({ edit }) => client.edited(RECIPE, edit.changes[client.uri(RECIPE)]);

  test('a quick fix', async () => {
    const [fix] = await actionsAt(BASHISM, '[', ['quickfix']);
    expect(fix).toMatchObject({ kind: 'quickfix', isPreferred: true, diagnostics: [{ code: 'bashism' }] });
    expect(applied(fix)).toBe(BASHISM.replace('==', '='));
  });

  test('fix all, which changes nothing until it is applied', async () => {
    const text = BASHISM + BASHISM.replace('compile', 'install');
    const actions = await actionsAt(text, 'do_', ['source.fixAll']);
    expect(actions.map(applied)).toEqual([text.replaceAll('==', '=')]);
    expect(of('bashism', await client.open(RECIPE))).toHaveLength(2);
  });

  test.each([
    ['a command', BASHISM, 'bashism', 1, '\t'],
    ['CRLF', BASHISM.replaceAll('\n', '\r\n'), 'bashism', 1, '\t'],
    ['a continued command', 'do_a() {\n\ttrue && \\\n\t[ "$a" == b ] && echo\n}\n', 'bashism', 1, '\t'],
    ['a here-document', 'do_a() {\n\tcat <<E\n$([ "$a" == b ])\nE\n}\n', 'bashism', 0, ''],
    ['a string', 'do_a() {\n\techo "a\nb"; [ "$a" == b ] && echo\n}\n', 'bashism', 0, ''],
    ['a continued statement', '\nrequire \\\n  a==.inc\n', 'unresolved-file', 1, ''],
  ])('disabling in %s', async (_, text, id, line, indent) => {
    const action = (await actionsAt(text, '==')).find(({ title }) => title.startsWith(`Disable ${id}`));
    const lines = text.split(/(?<=\n)/);
    const comment = `${indent}# bblint-disable-next-line ${id}${/\r?\n/.exec(text)[0]}`;
    expect(applied(action)).toBe(lines.toSpliced(line, 0, comment).join(''));
    expect(of(id, await client.replace(RECIPE, text, applied(action)))).toEqual([]);
  });
});

describe('bad input', () => {
  test('requests fail or give nothing, and the server goes on', async () => {
    await start({ [RECIPE]: 'A = "${\n\ufeff}{ python (\n' });
    await client.open(RECIPE);
    const { connection } = client;
    const position = { line: 99, character: -4 };
    await expect(connection.sendRequest('no/such')).rejects.toMatchObject({ code: -32601 });
    await expect(client.ask('hover', RECIPE)).rejects.toThrow();
    await expect(connection.sendRequest('textDocument/formatting', {})).rejects.toThrow();
    for (const method of ['hover', 'definition']) {
      expect(await client.ask(method, RECIPE, { position })).toBeNull();
      expect(await client.ask(method, 'closed.bb', { position })).toBeNull();
    }
    await connection.sendNotification('textDocument/didChange', { textDocument: null });
    await connection.sendNotification('textDocument/didOpen', { textDocument: { uri: client.uri('a.bb'), text: 7 } });
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: 'untitled:1', version: 1, text: '' },
    });
    client.input.write('Content-Length: 5\r\n\r\n{oops');
    expect(of('syntax-error', await client.open(RECIPE, 'A = "a"\nnonsense\n'))).toHaveLength(1);
  });

  test('a bad flag is refused before the server starts', async () => {
    await start({});
    expect(await bblint(client.root, ['lsp', '--stdio', '--release', 'nope'])).toMatchObject({ code: 2, out: '' });
  });
});
