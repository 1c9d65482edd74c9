import { fix, lint } from '../engine/test-layer';
import { shellTest } from './shell-test';

const recipe = (assignments, test) => `${assignments}\ndo_install() {\n    ${test} && a\n}\n`;
const found = (...parts) => lint(shellTest, recipe(...parts)).map(({ messageId }) => messageId);

test.each([
  ['', '[ -n ${A} ]', 'vanishes'],
  ['', '[ -d "${A}"]', 'gluedClosing'],
  ['A ?= ""', '[ ${A} = b ]', 'breaks'],
  ['A ?= ""', '[ -f ${A} ]', 'vanishes'],
  ['', "[ ${@bb.utils.contains('B', 'c', 'yes', '', d)} = yes ]", 'breaks'],
  ['A = "b c"', '[ ${A} != d ]', 'splits'],
])('%j %j', (assignments, test, id) => {
  expect(found(assignments, test)).toEqual([id]);
});

test.each([
  ['', '[ ${A} = b ]'],
  ['A = "1"', '[ ${A} = 1 ]'],
  ['A = "1"\nA:class-native = ""', '[ ${A} = 1 ]'],
  ['A ?= ""', '[ -n "${A}" ] && [ ${A} = b ]'],
  ['A = ""\npython () {\n    d.setVar("A", "1")\n}', '[ ${A} = 1 ]'],
  ['', "[ ${@bb.utils.contains('B', 'c', 'yes', 'no', d)} = yes ]"],
])('is quiet on %j %j', (assignments, test) => {
  expect(found(assignments, test)).toEqual([]);
});

test('is quiet on Python', () => {
  expect(lint(shellTest, 'do_patch:append() {\n    [a for a in "b"]\n}\n')).toEqual([]);
});

test('fixes on request, since the test then gives another answer', () => {
  const text = recipe('', '[ -n ${A} ]');
  expect(fix(shellTest, text)).toBeUndefined();
  expect(fix(shellTest, text, { unsafe: true })).toBe(recipe('', '[ -n "${A}" ]'));
});
