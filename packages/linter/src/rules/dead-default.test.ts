import { basename } from 'node:path';
import { fix, lint, type TestFiles, type TestOptions } from '../engine/test-layer';
import { deadDefault } from './dead-default';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const APPEND = 'recipes-test/tool/tool_%.bbappend';
const INC = 'recipes-test/tool/tool.inc';
const OTHER = 'recipes-test/tool/other.inc';
const CLASS = 'classes/c.bbclass';
const CORE = '../core/conf/bitbake.conf';
const MACHINE = 'conf/machine/board.conf';
const READS_MACHINE = 'include conf/machine/${MACHINE}.conf\n';

const found = (files: TestFiles, options?: TestOptions) =>
  lint(deadDefault, files, { complete: true, ...options }).map(
    ({ file, line, messageId }) => `${basename(file)}:${line} ${messageId}`,
  );

describe('in one file', () => {
  test.each([
    ['A = "1"\nA ?= "2"', '2 late'],
    ['A += "1"\nA ??= "2"', '2 late'],
    ['A ?= "1"\nA ??= "2"', '2 late'],
    ['A ??= "1"\nA ?= "2"', '1 replaced'],
    ['A ??= "1"\nA ??= "2"', '1 replaced'],
    ['A ?= "1"\nA := "2"', '1 replaced'],
    ['A ?= "1"\nA += "2"\nA = "3"', '1 replaced'],
    ['A ?= "1"\nC = "${A}"\nA = "2"', '1 replaced'],
    ['export A ?= "1"\nA = "2"', '1 replaced'],
    ['A:arm = "1"\nA:arm ?= "2"', '2 late'],
    ['A[f] ?= "1"\nA[f] = "2"', '1 replaced'],
    ['FILES:tool ?= "1"\nFILES:${PN} += "2"', '1 renamed'],
    ['FILES:${PN} = "1"\nFILES:${PN} ?= "2"', '2 late'],
    ['A ??= "1"\nA += "2"\nA += "3"', '2 discarded'],
    ['A ??= "1"\nA =. "12"', '2 discarded'],
    ['A[f] ??= "1"\nA[f] =+ "2"', '2 discarded'],
    ['FILES:${PN} ??= "1"\nFILES:${PN} += "2"', '2 discarded'],
  ])('%s', (text, place) => {
    expect(found(`${text}\n`)).toEqual([`tool_1.0.bb:${place}`]);
  });

  test.each([
    'A ?= "1"\nA += "2"',
    'A ??= "1"\nA:append = " 2"',
    'A ??= "1"\nA:arm = "2"\nA:mips += "3"',
    'A ??= ""\nA += "2"',
    'A ?= ""\nA = "2"',
    'A ??= "1"\nA += "1 2"',
    'E = ""\nA ??= "${E}"\nA += "2"',
    'A ??= "INVALID"\nA .= "arm"',
    'A ?= "1"\nC := "${A}"\nA = "2"',
    'A ?= "1"\nD = "${A}"\nC := "${D}"\nA = "2"',
    'A ?= "1"\nC := "${@d.getVar(\'A\') if other.test(d) else 0}"\nA = "2"',
    'A ?= "1"\ninclude ${A}.inc\nA = "2"',
    'A ?= "1"\ninherit unseen\nA = "2"',
    'A ?= "1"\nunset A\nA = "2"',
    'A = "1"\nA[f] ?= "2"',
    'FILES:${PN} ?= "1"\nFILES:tool = "2"',
    'N ?= "tool"\nFILES:tool ?= "1"\nFILES:${N} = "2"',
  ])('is quiet on %s', (text) => {
    expect(found(`${text}\n`)).toEqual([]);
  });
});

describe('across files', () => {
  test.each([
    [{ [CLASS]: 'A ?= "yes"\n', [RECIPE]: 'inherit c\nA ?= "y"\n' }, 'tool_1.0.bb:2 late'],
    [{ [CLASS]: 'A = "1"\n', [RECIPE]: 'A ?= "2"\ninherit c\n' }, 'tool_1.0.bb:1 replaced'],
    [{ [INC]: 'A ??= "1"\n', [RECIPE]: 'A ??= "2"\nrequire ${BPN}.inc\n' }, 'tool_1.0.bb:1 replaced'],
    [{ [RECIPE]: 'A = "1 2"\n', [APPEND]: 'A ??= "2"\n' }, 'tool_%.bbappend:1 late'],
    [{ [CORE]: 'A ?= "1"\n', [CLASS]: 'A ?= "2"\n' }, 'c.bbclass:1 late'],
    [{ [CORE]: `${READS_MACHINE}A = "1"\n`, [MACHINE]: 'A ?= "2"\n' }, 'board.conf:1 replaced'],
    [{ [INC]: 'A ?= "1"\nA = "2"\n', [RECIPE]: 'A = "3"\nrequire tool.inc\n' }, 'tool.inc:1 replaced'],
    [{ [OTHER]: 'A ?= ""\n', [INC]: 'A ?= "1"\n', [RECIPE]: 'require other.inc tool.inc\n' }, 'tool.inc:1 late'],
    [{ [RECIPE]: 'A ??= "1"\n', [APPEND]: 'A += "2"\n' }, 'tool_%.bbappend:1 discarded'],
    [{ [CLASS]: 'A ??= "1"\n', [RECIPE]: 'A += "2"\ninherit c\n' }, 'tool_1.0.bb:1 discarded'],
    [{ [INC]: 'A += "2"\n', [RECIPE]: 'A ??= "1"\nrequire tool.inc\n' }, 'tool.inc:1 discarded'],
    [{ '../core/classes/k.bbclass': 'A += "2"\n', [RECIPE]: 'A ??= "1"\ninherit k\n' }, 'tool_1.0.bb:1 replaced'],
    [{ [CORE]: 'A ??= "1"\n', [RECIPE]: 'A += "2"\n' }, 'tool_1.0.bb:1 discarded'],
  ])('%j', (files, place) => {
    expect(found(files)).toEqual([place]);
  });

  test.each([
    { [CLASS]: 'A ?= "1"\n', [RECIPE]: 'A = "2"\ninherit c\n' },
    { [CLASS]: 'A ?= "1"\n', [RECIPE]: 'inherit c\nA ?= "1"\n' },
    { [CLASS]: 'A ??= "1"\n', [RECIPE]: 'inherit c\nA ?= "2"\n' },
    { [CLASS]: 'C := "${A}"\n', [RECIPE]: 'A ?= "1"\ninherit c\nA = "2"\n' },
    { [CLASS]: 'A = "1"\n', [RECIPE]: 'K ?= "c"\ninherit ${K}\nA ?= "2"\n' },
    { [CLASS]: 'A = "1"\n', [RECIPE]: "inherit ${@'c' if d.getVar('X') else ''}\nA ?= \"2\"\n" },
    { [CLASS]: 'A ??= "1"\n', [RECIPE]: 'inherit c\nA = "2"\nA += "3"\n' },
    { [INC]: 'A ?= "1"\n', [RECIPE]: 'require tool.inc\nA = "2"\n' },
    { [OTHER]: 'A ?= "2"\n', [INC]: 'A ?= "1"\n', [RECIPE]: 'require other.inc tool.inc\n' },
    { [OTHER]: 'A ?= ""\n', [INC]: 'A ??= "1"\n', [RECIPE]: 'require other.inc tool.inc\n' },
    { [RECIPE]: 'A ??= "1"\n', [APPEND]: 'A ?= "2"\n' },
    { [RECIPE]: 'A ?= "1"\n', [APPEND]: 'A += "2"\n' },
    { [CORE]: 'A ??= "1"\n', [RECIPE]: 'A ?= "2"\n' },
    { [CORE]: 'CVE_PRODUCT ??= "${BPN}"\n', [RECIPE]: 'CVE_PRODUCT += "other"\n' },
    { [CORE]: 'include conf/local.conf\n', 'conf/local.conf': 'A = "1"\n', [RECIPE]: 'A ?= "2"\n' },
  ])('is quiet on %j', (files) => {
    expect(found(files)).toEqual([]);
  });

  test("leaves a recipe's default to the machine", () => {
    expect(found({ [MACHINE]: 'A = "1"\n', [RECIPE]: 'A ?= "2"\n' }, { machine: 'board' })).toEqual([]);
  });

  test('knows the recipes of OE-Core when it is not at hand', () => {
    const text = 'PACKAGECONFIG += "x"\n';
    const files = { 'recipes-test/a/connman_%.bbappend': text, [APPEND]: text };
    expect(found(files, { complete: false })).toEqual(['connman_%.bbappend:1 discardedInCore']);
  });
});

test('points at the statement that wins', () => {
  expect(lint(deadDefault, { [INC]: '\nA = "1"\n', [RECIPE]: 'require tool.inc\nA ?= "2"\n' })).toMatchObject([
    {
      text: 'A ?=',
      message: 'this default never applies: tool.inc has already set A',
      related: [{ line: 2, label: 'this = wins' }],
    },
  ]);
});

test('names the words that are lost', () => {
  const text = 'A ??= "a ${@bb.utils.filter(\'F\', \'b\', d)} c"\nA += "c"\n';
  expect(lint(deadDefault, text)[0]?.message).toBe('+= throws away the weak default of A, which loses "a b"');
});

test.each([
  ['wrynose', 'A += "2"', 'A:append = " 2"'],
  ['wrynose', 'A =+ "2"', 'A:prepend = "2 "'],
  ['wrynose', 'A .= "2"', 'A:append = "2"'],
  ['dunfell', 'A+=" 2"', 'A_append=" 2"'],
] as const)('keeps the default on request: %s, %s', (release, before, after) => {
  const text = (line: string) => `A ??= "1"\r\n${line}\r\n`;
  expect(fix(deadDefault, text(before), { release })).toBeUndefined();
  expect(fix(deadDefault, text(before), { release, unsafe: true })).toBe(text(after));
});
