import { fix, lint } from '../engine/test-layer';
import { misspelledName } from './misspelled-name';
import { packageSuffix } from './package-suffix';

const layer = (text) => ({
  'recipes-test/tool/tool_1.0.bb': `${text}\n`,
  '../core/classes/base.bbclass': 'PACKAGES = "${PN}-dev ${PN}"\n',
  '../core/classes/native.bbclass': '',
});
const check = (text, rules = [packageSuffix]) => lint(rules, layer(text), { complete: true });

test.each([
  ['RDEPENDS = "a"', 'missing'],
  ['FILES:append = " /a"', 'missing'],
  ['RRECOMMENDS:libc-musl = "a"', 'missing'],
  ['pkg_postinst() {\n\ta\n}', 'missing'],
  ['DEPENDS:${PN} = "a"', 'needless'],
  ['DEPENDS:append:${PN}-dev = " a"', 'needless'],
  ['INHIBIT_PACKAGE_STRIP:${PN} = "1"', 'needless'],
  ['FILES:${PN}-extras = "/a"', 'unknown'],
  ['RDEPENDS:other:append = " a"', 'unknown'],
])('reports %j', (text, messageId) => {
  expect(check(text)).toMatchObject([{ messageId }]);
});

test.each([
  'RDEPENDS:${PN} = "a"\nRDEPENDS:tool-dev = "b"',
  'RDEPENDS = ""',
  'inherit native\nRDEPENDS = "a"',
  'PACKAGES = ""\nRDEPENDS = "a"',
  'RPROVIDES:append:class-native = " a"',
  'INSANE_SKIP = "ldflags"\nLICENSE = "MIT"\nLICENSE:board = "GPL-2.0-only"',
  'DEPENDS:pn-${PN} = "a"',
  'PACKAGES:append:arm = " ${PN}-extras"\nFILES:${PN}-extras = "/a"',
  "PACKAGES += \"${@bb.utils.contains('F', 'x', '${PN}-x', '', d)}\"\nFILES:${PN}-x = \"/a\"",
  'PACKAGES_DYNAMIC = "^${PN}-plugin-.*"\nRDEPENDS:${PN}-plugin-a = "b"',
  'python () {\n    d.appendVar("PACKAGES", " tool-x")\n}\nFILES:${PN}-x = "/a"',
  'PACKAGES += "${MORE}"\nMORE = ""\npython () {\n    d.setVar("MORE", x)\n}\nFILES:${PN}-x = "/a"',
  'inherit absent\nFILES:${PN}-extras = "/a"',
])('accepts %j', (text) => {
  expect(check(text)).toEqual([]);
});

test('leaves a slip to misspelled-name', () => {
  const found = check('RDEPENDS:${PN}-devv = "a"', [packageSuffix, misspelledName]);
  expect(found).toMatchObject([{ ruleId: 'misspelled-name' }]);
});

test('adds the main package in the spelling of the release', () => {
  expect(fix(packageSuffix, 'RDEPENDS_append = " a"\n', { release: 'zeus', unsafe: true })).toBe(
    'RDEPENDS_${PN}_append = " a"\n',
  );
});
