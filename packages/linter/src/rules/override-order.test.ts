import { fix, lint } from '../engine/test-layer';
import { overrideOrder } from './override-order';

const complete = true;

test.each([
  ['A = "a"\nA:arm:append = " b"', 'replaces', 'A:append:arm = " b"'],
  ['A = "a"\nA:arm += "b"', 'replaces', 'A:append:arm = " b"'],
  ['A ?= "a"\nA:arm:libc-musl =+ "b"', 'replaces', 'A:prepend:arm:libc-musl = "b "'],
  ['A = "a"\nA:board .= "b"', 'replaces', 'A:append:board = "b"'],
  ['RDEPENDS:${PN} = "a"\nRDEPENDS:${PN}:arm += "b"', 'replaces', 'RDEPENDS:${PN}:append:arm = " b"'],
  ['do_a() {\n\tone\n}\ndo_a:arm:append() {\n\ttwo\n}', 'replaces', 'do_a:append:arm() {'],
  ['A = "a"\nA:arm:remove = "a"', 'removesNothing', 'A:remove:arm = "a"'],
  ['RDEPENDS:append:${PN}-a:arm = " b"', 'packageLast', 'RDEPENDS:${PN}-a:append:arm = " b"'],
  ['FILES:class-target:${PN} = "b"', 'packageLast', 'FILES:${PN}:class-target = "b"'],
  ['RDEPENDS:remove:tool = "b"', 'packageLast', 'RDEPENDS:tool:remove = "b"'],
])('reports %j', (text, messageId, mended) => {
  expect(lint(overrideOrder, `${text}\n`, { complete })).toMatchObject([{ messageId }]);
  expect(fix(overrideOrder, `${text}\n`, { complete })).toBeUndefined();
  expect(fix(overrideOrder, `${text}\n`, { complete, unsafe: true })).toContain(mended);
});

test.each([
  'A = "a"\nA:append:arm = " b"',
  'A = "a"\nA:arm = "b"',
  'A = "a"\nA:arm = "b"\nA:arm += "c"\nA:arm:append = " d"\nA:arm:remove = "b"',
  'DEPENDS:arm += "b"',
  'DEPENDS = "a"\nDEPENDS:class-native += "a-native"',
  'A = ""\nA:arm += "b"',
  'A:append = " a"\nA:arm += "b"',
  'A = "a"\nA:arm += "a b"',
  'RDEPENDS:${PN} += "a"\nRDEPENDS:${PN}:append = " b"\nRDEPENDS:libtool += "c"',
  'DESCRIPTION = "a"\nDESCRIPTION:append:${PN} = " b"\nDESCRIPTION:${PN}-dev += "c"',
  'TUNE_FEATURES = "a"\nTUNE_FEATURES:tune-big += "b"',
  'IMAGE_CMD = "a"\nIMAGE_CMD:card:append = " b"',
  'RDEPENDS:append:class-native = " b"',
])('accepts %j', (text) => {
  expect(lint(overrideOrder, `${text}\n`, { complete })).toEqual([]);
});

test('names what is lost', () => {
  const [finding] = lint(overrideOrder, 'A = "a b"\nA:arm += "b c"\n');
  expect(finding?.message).toBe('this makes A:arm, which replaces A and drops "a"');
});

test('reports a second operation', () => {
  expect(lint(overrideOrder, 'A:append:arm:append = " b"\n')).toMatchObject([{ messageId: 'twoOperations' }]);
});

test('without the recipe, reports lists alone', () => {
  const files = { 'recipes-test/tool/tool_%.bbappend': 'DEPENDS:board += "a"\nOWN:board += "a"\n' };
  expect(lint(overrideOrder, files)).toMatchObject([{ messageId: 'mayReplace', line: 1 }]);
});

test('tells an override from a name in the old spelling', () => {
  const text = 'CFLAGS = "a"\nCFLAGS_arm += "b"\nOWN = "a"\nOWN_extra += "b"\nCFLAGS_own += "c"\nB = "${CFLAGS_own}"\n';
  expect(lint(overrideOrder, text, { release: 'zeus' }).map(({ text }) => text)).toEqual(['CFLAGS_arm']);
  expect(fix(overrideOrder, text, { release: 'zeus', unsafe: true })).toContain('CFLAGS_append_arm = " b"');
});
