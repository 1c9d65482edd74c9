import { fix, lint } from '../engine/test-layer';
import { ignoredInherit } from './ignored-inherit';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';

test.each([
  ['INHERIT += "a"', 'late', 'INHERIT'],
  ['INHERIT:remove = "a"', 'late', 'INHERIT:remove'],
  [{ 'classes/a.bbclass': 'INHERIT += "b"' }, 'late', 'INHERIT'],
  [{ 'recipes-test/tool/tool_%.bbappend': 'INHERIT += "b"' }, 'late', 'INHERIT'],
  [{ [RECIPE]: 'require tool.inc', 'recipes-test/tool/tool.inc': 'INHERIT += "b"' }, 'late', 'INHERIT'],
  [{ 'conf/distro/a.conf': 'INHERIT:append:pn-tool = " b"' }, 'recipe', 'pn-tool'],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(ignoredInherit, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['inherit a'],
  ['INHERIT_DISTRO = "a"'],
  ['INHERIT[doc] = "a"'],
  ['A = "${INHERIT}"'],
  [{ 'conf/distro/a.conf': 'INHERIT:append:arm = " b"' }],
  [{ 'conf/machine/include/a.inc': 'INHERIT += "b"' }],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(ignoredInherit, files, options)).toEqual([]);
});

test('offers the directive as an unsafe fix', () => {
  expect(fix(ignoredInherit, 'INHERIT += "a b"\r\n', { unsafe: true })).toBe('inherit a b\r\n');
  expect(fix(ignoredInherit, 'INHERIT:append = " a"\n', { unsafe: true })).toBe('inherit a\n');
  expect(fix(ignoredInherit, 'INHERIT:append:arm = " a"\n', { unsafe: true })).toBeUndefined();
});
