import { lint } from '../engine/test-layer';
import { packageconfig } from './packageconfig';

const A = 'PACKAGECONFIG[a] = "--with-a,--without-a,liba"\n';

test.each([
  [`${A}PACKAGECONFIG ??= "a b"`, 'undefined', 'b'],
  [`${A}PACKAGECONFIG:append:arm = " b"`, 'undefined', 'b'],
  [`${A}PACKAGECONFIG = "\${@bb.utils.filter('DISTRO_FEATURES', 'a x11', d)}"`, 'undefined', 'x11'],
  ['PACKAGECONFIG[a] = ",,,,,,"', 'tooMany', ',,,,,,'],
  ['PACKAGECONFIG[a] = "--with-a,,--without-a,liba"', 'switch', '--without-a'],
  ['PACKAGECONFIG[a] = "--with-a, liba"', 'dependency', 'liba'],
  ['PACKAGECONFIG[a] = "--with-a --without-a,liba"', 'noComma', '--with-a --without-a'],
  ['PACKAGECONFIG[a] = "-DA=ON,-DA=ON"', 'same', '-DA=ON'],
  ['PACKAGECONFIG[a] = ",,,,,b"', 'conflict', 'b'],
  ['PACKAGECONFIG[a] = ",,,,b"\nPACKAGECONFIG[b] = ",,,,,a"', 'conflicts', 'b'],
])('reports %j', (text, messageId, span) => {
  expect(lint(packageconfig, `${text}\n`)).toMatchObject([{ messageId, text: span }]);
});

test.each([
  `${A}PACKAGECONFIG ??= "a \${OTHERS}"`,
  `${A}PACKAGECONFIG:remove = "b"`,
  `${A}require absent.inc\nPACKAGECONFIG = "b"`,
  `${A}PACKAGECONFIG = "b"\npython () {\n    d.setVarFlag("PACKAGECONFIG", name, "")\n}`,
  'PACKAGECONFIG[a] = ""\nPACKAGECONFIG = "a"',
  'PACKAGECONFIG[a] = "--with-a,,liba"',
  'PACKAGECONFIG[a] = "yes,no"',
  "PACKAGECONFIG[a] = \"${@f('a', 'b', 'c', 'd', 'e', 'f', d)},--without-a\"",
  'PACKAGECONFIG[a] = ",,,,b"\nPACKAGECONFIG[b] = ",,b"',
  'PACKAGECONFIG[a] = ",,,,,b"\nPACKAGECONFIG[b] = ",,,,,a"',
])('accepts %j', (text) => {
  expect(lint(packageconfig, `${text}\n`)).toEqual([]);
});

test('says nothing of an append whose recipe is not at hand', () => {
  expect(lint(packageconfig, { 'recipes-test/tool/tool_%.bbappend': `${A}PACKAGECONFIG += "b"\n` })).toEqual([]);
});

test('counts the fields of the release', () => {
  expect(lint(packageconfig, 'PACKAGECONFIG[a] = ",,,,b"\n', { release: 'daisy' })).toMatchObject([
    { messageId: 'tooMany' },
  ]);
});
