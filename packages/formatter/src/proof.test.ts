import { parse } from '@bblint/parser';
import { renderProven } from './format';
import { styleOf } from './options';
import { findDifference } from './proof';

const differs = (before, after, options = {}) => findDifference(parse(before), parse(after), styleOf(options));
const REINDENT = { shellIndent: 'tabs', pythonIndent: 'spaces' };

test.each([
  ['a name', 'A = "1"', 'B = "1"'],
  ['a flag', 'A[x] = "1"', 'A[y] = "1"'],
  ['an operator', 'A = "1"', 'A ?= "1"'],
  ['export', 'export A = "1"', 'A = "1"'],
  ['export for unset', 'export A', 'unset A'],
  ['blanks in what is no list', 'A = "a b"', 'A = "a  b"'],
  ['a new blank in a list', 'DEPENDS = "a"', 'DEPENDS = " a"'],
  ['blanks in inline Python', 'DEPENDS = "${@\'a b\'}"', 'DEPENDS = "${@\'a  b\'}"'],
  ['blanks in a list, when exact', 'DEPENDS = "a b"', 'DEPENDS = "a  b"', { exact: true }],
  ['a blank line after a def, when exact', 'def f():\n  pass\n\n', 'def f():\n  pass\n', { exact: true }],
  ['a comment', '# a', '#a'],
  ['a lost comment', '# a', ''],
  ['a new statement', '', 'A = "1"'],
  ['the order', '# a\nA = "1"', 'A = "1"\n# a'],
  ['a keyword', 'include a.inc', 'require a.inc'],
  ['an argument', 'inherit a b', 'inherit ab'],
  ['fakeroot', 'fakeroot f() {\n}', 'f() {\n}'],
  ['shell indentation that was to stay', 'f() {\n a\n}', 'f() {\n\ta\n}'],
  ['Python indentation that was to stay', 'def f():\n\ta', 'def f():\n    a'],
  ['a here-document', 'f() {\n cat <<E\n a\nE\n}', 'f() {\n cat <<E\n\ta\nE\n}', REINDENT],
  ['a shell string', 'f() {\n echo "\n a"\n}', 'f() {\n echo "\n\ta"\n}', REINDENT],
  ['a Python block', 'def f():\n\tif a:\n\t\tb\n\t\tc', 'def f():\n if a:\n  b\n c', REINDENT],
  ['a Python string', 'def f():\n\t"""\n\ta"""', 'def f():\n """\n a"""', REINDENT],
])('finds a change of %s', (_, before, after, ...[options]) => {
  expect(differs(before, after, options)).toBe(0);
});

test('gives no text, and the place, when the printed statements say something else', () => {
  const source = 'A = "1"\nB = "2"\n';
  const file = parse(source);
  const statements = file.body.map((node) => ({ node, doc: node.raw.replace('2', '3'), ended: true }));
  expect(renderProven(statements, { file, source }, styleOf({}))).toEqual({
    refusal: { cause: 'unproven', message: expect.stringContaining('bug in bblint'), offset: 8 },
  });
});
