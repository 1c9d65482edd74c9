import { fix, lint } from '../engine/test-layer';
import { overwrittenAssignment } from './overwritten-assignment';

const layer = (text) => ({
  'recipes-test/tool/tool_1.0.bb': `${text}\n`,
  'recipes-test/tool/tool.inc': 'SRC_URI = "file://a"\n',
  'classes/docs.bbclass': 'DEPENDS += "doxygen"\nRDEPENDS:${PN} += "perl"\nFILES:${PN} += "/docs"\nHOMEPAGE = "h"\n',
});
const check = (text) => lint(overwrittenAssignment, layer(text), { complete: true });

test.each([
  ['A = "a"\nA = "b"', '= discards "a" from A'],
  ['A += "a"\nA := "b"', ':= discards "a" from A'],
  ['DEPENDS = "a b"\nDEPENDS = "b c"', '= discards "a" from DEPENDS'],
  ['A:arm = "a"\nA:arm = "b"', '= discards "a" from A:arm'],
  ['A[f] = "a"\nA[f] = "b"', '= discards "a" from A[f]'],
  ['FILES:${PN} = "${bindir}/a"\nFILES:${PN} = "/b"', '= discards "${bindir}/a" from FILES:${PN}'],
  ['do_a() {\n\tone\n}\ndo_a() {\n\ttwo\n}', 'do_a is defined again, so its first body never runs'],
  ['inherit docs\nDEPENDS = "a"', '= discards "doxygen" from DEPENDS'],
  ['SRC_URI += "file://b"\nrequire tool.inc', 'tool.inc sets SRC_URI afterwards, so "file://b" is lost'],
  ['inherit perlnative\nDEPENDS = "a"', '= discards what the class perlnative has added to DEPENDS'],
])('reports %j', (text, message) => {
  expect(check(text)).toMatchObject([{ message }]);
});

test.each([
  'A = "a"\nA += "b"',
  'A = "a"\nA = "a"',
  'A = "a"\nA = "a b"',
  'A = ""\nA = "b"',
  'A += "a"\nA = ""',
  'A ?= "a"\nA = "b"',
  'A = "a"\nB := "${A}"\nA = "b"',
  'A = "a"\nA := "${A} b"',
  'A = "a"\nunset A\nA = "b"',
  'A = "a"\nA:arm = "b"\nA[f] = "c"\nA[g] = "d"',
  'A:append = " a"\nA:append = " b"',
  'DEPENDS = "a"\ninherit docs',
  'inherit docs\nDEPENDS = "a doxygen"',
  'inherit docs\nRDEPENDS:${PN} = "perl-module-carp"',
  'inherit docs\nFILES:${PN} = "/a"',
  'HOMEPAGE = "own"\ninherit docs',
  'require tool.inc\nSRC_URI = "file://b"',
  'DEPENDS = "a"\ninherit perlnative',
])('accepts %j', (text) => {
  expect(check(text)).toEqual([]);
});

test('reports an include that discards what its reader inherited, and an append that discards dependencies', () => {
  const files = {
    'recipes-test/tool/tool_1.0.bb': 'inherit scons\nrequire tool.inc\n',
    'recipes-test/tool/tool.inc': 'DEPENDS = "a"\n',
    'recipes-test/other/other_1.0.bb': 'DEPENDS = "a"\nSRC_URI = "file://a"\n',
    'recipes-test/other/other_%.bbappend': 'DEPENDS = "b"\nSRC_URI = "file://b"\n',
  };
  expect(lint(overwrittenAssignment, files, { complete: true }).map(({ message }) => message)).toEqual([
    '= discards "a" from DEPENDS',
    '= discards what the class scons has added to DEPENDS',
  ]);
});

test('offers += for a list', () => {
  const text = 'DEPENDS = "a"\nDEPENDS = "b"\n';
  expect(fix(overwrittenAssignment, text)).toBeUndefined();
  expect(fix(overwrittenAssignment, text, { unsafe: true })).toBe('DEPENDS = "a"\nDEPENDS += "b"\n');
});
