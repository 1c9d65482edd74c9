import { bblint, folderWith, removeFolders } from '../test-run';

afterAll(removeFolders);

const RECIPE = `require tool.inc
PN = "tool"
OVERRIDES = "arm:\${CLASSOVERRIDE}"
BBCLASSEXTEND = "native"
DEPENDS = "glibc \${PN}-data"
DEPENDS:append:class-native = " host"
DEPENDS[doc] = "What it needs"
python () {
    d.appendVar('DEPENDS', ' late')
}
`;

const root = folderWith({
  'tool_1.0.bb': RECIPE,
  'tool.inc': 'DEPENDS = "zlib"\n',
  'classes/native.bbclass': 'CLASSOVERRIDE = "class-native"\n',
  'old/old_1.0.bb': 'PV = "1.0"\nBBVERSIONS = "1.[0-1]"\n',
  'broken/broken_1.0.bb': 'A = "1"\nnonsense\n',
});
const explain = (...args) => bblint(root, ['explain', '--standalone', ...args]);

test('the text', async () => {
  expect(await explain('tool_1.0.bb', 'DEPENDS')).toEqual({
    code: 0,
    err: '',
    out: `DEPENDS = "glibc tool-data"
# before expansion: "glibc \${PN}-data"

History:
  tool.inc:1: overwritten by DEPENDS at tool_1.0.bb:5
      DEPENDS = "zlib"
  tool_1.0.bb:5: applied
      DEPENDS = "glibc \${PN}-data"
  tool_1.0.bb:6: inactive: needs the override class-native
      DEPENDS:append:class-native = " host"

Python that is not run here may change it:
  tool_1.0.bb:9: anonymous Python
      d.appendVar('DEPENDS', ' late')

Active overrides:
  arm \${CLASSOVERRIDE}

Flags:
  tool_1.0.bb:7: applied
      DEPENDS[doc] = "What it needs"
`,
  });
});

test('JSON, for a variant', async () => {
  const { out } = await explain('tool_1.0.bb', 'DEPENDS', '--json', '--variant', 'native');
  expect(JSON.parse(out)).toMatchObject({
    name: 'DEPENDS',
    value: 'glibc tool-native-data host',
    history: [{ status: 'overwritten', by: { line: 5 } }, { line: 5 }, { status: 'applied' }, { flag: 'doc' }],
    python: [{ line: 9 }],
  });
});

test('an unknown name', async () => {
  expect((await explain('tool_1.0.bb', 'DEPNDS')).out).toBe('DEPNDS is not set\nDid you mean DEPENDS?\n');
});

test('standard input', async () => {
  const args = ['explain', '-', 'A', '--standalone', '--stdin-filename', 'new_1.bb'];
  expect((await bblint(root, args, 'A = "1"\n')).out).toContain('new_1.bb:1: applied');
});

test.each([
  [['broken/broken_1.0.bb', 'A'], 1, /broken_1.0.bb:2/],
  [['absent.bb', 'A'], 2, /no such file/],
  [['.', 'A'], 2, /takes one file/],
  [['tool_1.0.bb'], 2, /missing required argument/],
  [['tool_1.0.bb', 'A', '--variant', 'nativesdk'], 2, /no variant "nativesdk"; there is native/],
])('%j ends with %d', async (args, code, message) => {
  expect(await explain(...args)).toMatchObject({ code, err: expect.stringMatching(message) });
});

describe('eval', () => {
  const evaluate = (...args) => bblint(root, ['eval', '--standalone', ...args]);

  test('passes over the files of a folder that lack the variant, but not over a named one', async () => {
    expect(await evaluate('.', '--variant', 'native', '--var', 'PN')).toMatchObject({
      code: 0,
      out: 'PN = "tool-native"\n',
    });
    expect((await evaluate('old/old_1.0.bb', '--variant', 'native')).code).toBe(2);
  });

  test('shows each version', async () => {
    const args = ['old/old_1.0.bb', '--release', 'daisy', '--var', 'PV'];
    expect((await evaluate(...args)).out).toBe('# version 1.0\nPV = "1.0"\n# version 1.1\nPV = "1.1"\n');
    expect(JSON.parse((await evaluate(...args, '--json')).out)).toMatchObject([
      { variables: { PV: { value: '1.0' } }, versions: [{ version: '1.0' }, { variables: { PV: { value: '1.1' } } }] },
    ]);
    expect((await evaluate(...args, '--variant', '1.1')).out).toBe('PV = "1.1"\n');
  });
});
