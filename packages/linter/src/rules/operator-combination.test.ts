import { fix, lint, testProject } from '../engine/test-layer';
import { operatorCombination } from './operator-combination';

function valueOf(text) {
  const { project, paths } = testProject(`A = "a x"\n${text}\n`);
  return project.evaluate(paths[0]).datastore.text('A');
}

test.each([
  ['A:append += "b"', 'A:append = " b"'],
  ['A:append =+ "b"', 'A:append = "b "'],
  ['A:prepend += "b "', 'A:prepend = " b "'],
  ['A:append .= "b"', 'A:append = "b"'],
  ['A:prepend =. "b"', 'A:prepend = "b"'],
  ['A:append ?= "b"', 'A:append = "b"'],
  ['A:remove += "x"', 'A:remove = "x"'],
  ['A:append+=""', 'A:append=" "'],
  ['A:append += "\\\r\n  b"\r', 'A:append = " \\\r\n  b"\r'],
])('mends %j and keeps its value', (before, after) => {
  expect(fix(operatorCombination, `${before}\n`)).toBe(`${after}\n`);
  expect(valueOf(after)).toBe(valueOf(before));
});

test.each([
  'A:append = " b"',
  'A:prepend := "${B} "',
  'A += "b"',
  'A:arm += "b"',
  'A:append:${MACHINE} += "b"',
  'A:append[flag] += "b"',
  'A_APPEND += "b"',
  'append += "b"',
])('accepts %j', (text) => {
  expect(lint(operatorCombination, `${text}\n`)).toEqual([]);
});

test('a weak default has only an unsafe fix', () => {
  expect(fix(operatorCombination, 'A:append ??= "b"\n')).toBeUndefined();
  expect(fix(operatorCombination, 'A:append ??= "b"\n', { unsafe: true })).toBe('A:append = "b"\n');
});

test('reads the old spelling', () => {
  expect(fix(operatorCombination, 'A_append_arm += "b"\n', { release: 'zeus' })).toBe('A_append_arm = " b"\n');
});
