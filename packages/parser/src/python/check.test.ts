import { describe, expect, test } from '@jest/globals';
import { getRelease } from '../language/releases';
import { checkPythonSyntax } from './check';

/** Each problem as `kind: message «text»`. */
function problemsOf(source, form = 'body', release = 'wrynose') {
  return checkPythonSyntax(source, form, getRelease(release)).map(
    ({ kind, message, start, end }) => `${kind}: ${message} «${source.slice(start, end)}»`,
  );
}

describe('valid code', () => {
  test.each([
    '',
    '    # only a comment\n',
    '    a = {1: 2, **b}\n    c = [*a, *b]\n',
    '    if a: return\n    elif b:\n        pass\n    else:\n        raise E("x") from None\n',
    '    try:\n        pass\n    except (A, B) as e:\n        pass\n    finally:\n        pass\n',
    '    yield\n',
    '    a = 1. + 1.e3 + 0o17 + 1_000\n',
    '    with a as (b, c):\n        pass\n',
    '    with (a / b).open() as c:\n        pass\n',
    '    with (a as b, c as e):\n        pass\n',
    '    a = b[*c]\n',
    '    a = """one\n  two""" \\\n  "three"\n',
    '    a = (1,\n2)\r\n    b = \\\r\n 3\r\n',
    '    a = f"{b["c"]}"\n',
    '    match a:\n        case B():\n            pass\n',
    '    print("a", file=b)\n',
    '    if (n := len(a)) > 1:\n        pass\n',
    '    @wraps(a)\n    def b(c, *, e=1) -> int:\n        nonlocal g\n',
    '\tif a:\n\t\tpass\n',
    '    größe = 1\n',
  ])('%j', (source) => {
    expect(problemsOf(source)).toEqual([]);
  });
});

describe('errors', () => {
  test.each([
    ['    a = "b\n', 'the string is not closed «"»'],
    ["    a = f'{{\\n\n", "the string is not closed «f'»"],
    ['    a = (1\n', '"(" is never closed «(»'],
    ['    a = [1)\n', '")" does not close "[" «)»'],
    ['    a = 1)\n', '")" closes nothing «)»'],
    ['    a\n      b\n', 'unexpected indentation «b»'],
    ['    if a:\n    b\n', 'expected an indented block «b»'],
    ['    if a:\n        b\n      c\n', 'the indentation matches no outer level «c»'],
    ['        a\n\tb\n', 'tabs and spaces are mixed in the indentation «b»'],
    ['    f(a=1, b)\n', 'a positional argument follows a keyword argument «b»'],
    ['    f() = 1\n', 'cannot assign to this «f()»'],
    ['    try:\n        a\n    b\n', 'try needs an except or a finally «try»'],
    ['    a.in(b)\n', 'a keyword cannot be the name of an attribute «in»'],
  ])('%j', (source, expected) => {
    expect(problemsOf(source)).toEqual([`error: ${expected}`]);
  });

  test.each([
    '    if a\n        b\n',
    '    if a = 1:\n        b\n',
    '    a b\n',
    '    else:\n        a\n',
    '    a && b\n',
  ])('%j is refused', (source) => {
    expect(problemsOf(source)).toEqual([expect.stringMatching(/^error: /)]);
  });

  test.each(["'a' if b", 'a = 1', 'a; b', 'import os', "f('a' 'b' c)"])('%j is no expression', (source) => {
    expect(problemsOf(source, 'expression')).toEqual([expect.stringMatching(/^error: /)]);
  });
});

describe('the other Python', () => {
  test.each([
    ['    print "a"\n', 'the print statement «print "a"»'],
    ['    os.umask(022)\n', 'an octal number without 0o «022»'],
    ['    a <> b\n', 'the <> operator «<>»'],
    ['    try:\n        a\n    except E, e:\n        b\n', 'a comma in place of "as" after except «,»'],
  ])('%j', (source, expected) => {
    expect(problemsOf(source)).toEqual([`python2: ${expected}`]);
    expect(problemsOf(source, 'body', 'daisy')).toEqual([]);
  });

  test('an f-string in a Python 2 release', () => {
    expect(problemsOf('f"{a}"', 'expression', 'daisy')).toEqual(['python3: an f-string «f"{a}"»']);
  });
});

test('a reference may stand in for code only where BitBake expands it first', () => {
  expect(problemsOf("'a' if ${B} else ''", 'expression')).toEqual([]);
  expect(problemsOf('    a = ${B}\n', 'body', 'daisy')).toEqual([]);
  expect(problemsOf('    a = ${B}\n')).toHaveLength(1);
});
