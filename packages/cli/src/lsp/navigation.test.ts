import { basename } from 'node:path';
import { removeFolders } from '../test-run';
import { TestClient } from './test-client';

const RECIPE = 'recipes-a/tool/tool_1.0.bb';
const INCLUDE = 'recipes-a/tool/tool.inc';

const FILES = {
  'conf/layer.conf': 'BBPATH .= ":${LAYERDIR}"\nINHERIT += "build"\n',
  'classes/build.bbclass': 'build_do_compile() {\n\t:\n}\nEXPORT_FUNCTIONS do_compile\ndef pick(d):\n    return "x"\n',
  'classes/extra.bbclass': '',
  [INCLUDE]: 'LIST = "old"\nLIST[doc] = "A *list*"\nexport TOOL = "${PN}"\nhelp-me() {\n\t:\n}\n',
  [RECIPE]: `require \${BPN}.inc
inherit build extra
LIST = "a \\
    b"
LIST:append:class-native = " c"
FILES:\${PN} = "😀 \${LIST} \${@pick(d)} \${LISP}"
do_install() {
\thelp-me $TOOL # word
}
addtask install after do_compile
python () {
    d.appendVar('LIST', ' late')
}
# \${LIST} in a comment
`,
};

let client;
beforeAll(async () => {
  const documentSymbol = { hierarchicalDocumentSymbolSupport: true };
  client = await new TestClient(FILES).start({ textDocument: { documentSymbol } });
  for (const name of [RECIPE, INCLUDE, 'conf/layer.conf']) await client.open(name);
});
afterAll(async () => {
  await client.stop();
  removeFolders();
});

const at = (method, needle, name = RECIPE) => client.ask(method, name, { position: client.position(name, needle, 1) });
const hover = async (...args) => (await at('hover', ...args)).contents.value.replace(/\(file:.*?\)/g, '');

test.each([
  ['require ${', undefined],
  ['.inc', ['tool.inc:1']],
  ['extra', ['extra.bbclass:1']],
  ['${LIST}', ['tool_1.0.bb:3']],
  ["'LIST'", ['tool_1.0.bb:3']],
  ['pick', ['build.bbclass:5']],
  ['help-me', ['tool.inc:4']],
  ['$TOOL', ['tool.inc:3']],
  ['do_compile', ['build.bbclass:1']],
  ['install after', ['tool_1.0.bb:7']],
  ['${LISP}', []],
  ['word', undefined],
  ['${LIST} in', undefined],
  ['build"', ['build.bbclass:1'], 'conf/layer.conf'],
])('the definition of %s', async (needle, expected, ...name) => {
  const locations = await at('definition', needle, ...name);
  expect(locations?.map(({ uri, range }) => `${basename(uri)}:${range.start.line + 1}`)).toEqual(expected);
});

test('hover has the value and its history', async () => {
  expect(await hover('${LIST}')).toBe(`\`\`\`bitbake
LIST = "a     b"
\`\`\`

A \\*list\\*

- [tool.inc:1] \`LIST = "old"\` overwritten by LIST at tool_1.0.bb:3
- [tool_1.0.bb:3] \`LIST = "a b"\` applied
- [tool_1.0.bb:5] \`LIST:append:class-native = " c"\` inactive: needs the override class-native

- [tool_1.0.bb:12] anonymous Python may change it`);
});

test.each([
  ['LIST:append', 'LIST = "a     b"'],
  ['FILES', 'FILES:tool = "😀 a     b x …"'],
  ['${LISP}', 'Did you mean `LIST`?'],
  ['extra', 'classes/extra.bbclass'],
  ['TOOL', 'TOOL = "tool"', INCLUDE],
  ['TOOL', 'As tool_1.0.bb reads it.', INCLUDE],
])('hover on %s', async (needle, expected, ...name) => {
  expect(await hover(needle, ...name)).toContain(expected);
});

test('symbols', async () => {
  const symbols = await client.ask('documentSymbol', RECIPE);
  expect(symbols.map(({ name }) => name).join(' ')).toBe(
    '${BPN}.inc build extra LIST LIST:append:class-native FILES:${PN} do_install install __anonymous',
  );
  expect(symbols[3]).toMatchObject({ range: { end: { line: 3 } }, selectionRange: { end: { line: 2, character: 4 } } });
});

test('hover follows unsaved text', async () => {
  await client.replace(INCLUDE, '"${PN}"', '"new"');
  expect(await hover('$TOOL')).toContain('TOOL = "new"');
});

test('a plain client gets plain text and flat symbols', async () => {
  const plain = await new TestClient(FILES).start({ textDocument: { hover: { contentFormat: ['plaintext'] } } });
  await plain.open(INCLUDE);
  const { contents } = await plain.ask('hover', INCLUDE, { position: { line: 2, character: 8 } });
  expect(contents).toEqual({
    kind: 'plaintext',
    value: expect.stringMatching(/^TOOL = "tool"\n\n- tool.inc:3 export/),
  });
  expect((await plain.ask('documentSymbol', INCLUDE))[0].location.uri).toBe(plain.uri(INCLUDE));
  await plain.stop();
});
