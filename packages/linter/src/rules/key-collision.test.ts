import { lint } from '../engine/test-layer';
import { keyCollision } from './key-collision';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';

test.each([
  ['RDEPENDS:${PN} = "a"\nRDEPENDS:tool += "b"', 'RDEPENDS:tool'],
  ['RDEPENDS:tool = "b"\nRDEPENDS:${PN} += "a"', 'RDEPENDS:tool'],
  ['A:${PN}-dev:arm = ""\nA:tool-dev:arm = ""', 'A:tool-dev:arm'],
  ['A:${PN} = "a"\nA:${BPN} = "b"', 'A:${BPN}'],
  ['N = "x"\nSRCREV_${N} = "1"\nSRCREV_x = "2"', 'SRCREV_x'],
  ['pkg_prerm:tool() {\n\ta\n}\npkg_prerm:${PN}() {\n\tb\n}', 'pkg_prerm:tool'],
  ['FILES:tool-dev += "/a"', 'FILES:tool-dev'],
])('reports %j', (text, key) => {
  expect(lint(keyCollision, `${text}\n`)).toMatchObject([{ text: key }]);
});

test.each([
  'RDEPENDS:${PN} = "a"\nRDEPENDS:${PN} += "b"',
  'RDEPENDS:tool = "a"\nRDEPENDS:tool += "b"',
  'RDEPENDS:${PN} = "a"\nRDEPENDS:tool:append = " b"',
  'RDEPENDS:${PN}:append = " a"\nRDEPENDS:tool = "b"',
  'RDEPENDS:${PN} = "a"\nRDEPENDS:tool-dev = "b"',
  'A:${UNKNOWN} = "a"\nA:tool = "b"',
  'FILES:tool-extras = "/a"',
])('accepts %j', (text) => {
  expect(lint(keyCollision, `${text}\n`)).toEqual([]);
});

test("reports the recipe's key, not the class's", () => {
  const files = { [RECIPE]: 'inherit more\nA:tool = "a"\n', 'classes/more.bbclass': 'A:${PN} += "b"\n' };
  expect(lint(keyCollision, files, { complete: true })).toMatchObject([
    { file: RECIPE, message: 'A:${PN} expands to A:tool and replaces its value "a"' },
  ]);
});

test("reports an append that replaces the recipe's value", () => {
  const append = 'recipes-test/tool/tool_%.bbappend';
  const files = { [RECIPE]: 'A:tool = "a"\n', [append]: 'A:${PN} += "b"\n' };
  expect(lint(keyCollision, files, { complete: true })).toMatchObject([{ file: append }]);
});
