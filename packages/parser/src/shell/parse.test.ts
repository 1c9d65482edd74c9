import fc from 'fast-check';
import { expansionsIn } from '../value/expansions';
import { holesIn, MAX_SHELL_NESTING, parseShell, quotingAt, spanOf } from '.';

const shell = (text) => parseShell({ text, expansions: expansionsIn(text) });
const written = (code, places) => places.map((place) => code.source.text.slice(...spanOf(place)));

describe('masking', () => {
  test.each([
    ['cp a ${D}${bindir}', 'cp a _____________'],
    ["echo ${@f('a)')} b", 'echo ___________ b'],
    ['echo ${FILES:${PN}}', 'echo ______________'],
    ['echo ${libdir:arm}', 'echo _____________'],
    ['echo ${P_virtual/cc}', 'echo _______________'],
    ['echo ${x:-${S}}', 'echo ${x:-____}'],
    ['echo ${x:${i}}', 'echo ${x:____}'],
    ['echo ${X:${i}:1}', 'echo ${X:____:1}'],
    ['echo ${PV:0:3} ${x::2} ${PV/./_} ${x%a}', 'echo ${PV:0:3} ${x::2} ${PV/./_} ${x%a}'],
  ])('%s', (text, masked) => {
    expect(shell(text).text).toBe(masked);
  });

  test('finds the holes that a span touches', () => {
    const code = shell('a ${A} ${B}${C} b');
    const names = (span) => holesIn(code, span).map((hole) => hole.name);
    expect([names([0, 2]), names([5, 8]), names([11, 17])]).toEqual([[], ['A', 'B'], ['C']]);
  });
});

describe('commands', () => {
  test.each([
    ['a | b && c', ['a', 'b', 'c']],
    ['x="$(a ${B})"', ['x="$(a ${B})"', 'a ${B}']],
    ['cat <<E\n$(a)\nE\n', ['cat <<E', 'a']],
    ["cat <<'E'\n$(a)\nE\n", ["cat <<'E'"]],
    ['a `b \\$c; d \\`e\\``', ['a `b \\$c; d \\`e\\``', 'b \\$c', 'd \\`e\\`', 'e']],
  ])('%j', (text, commands) => {
    const code = shell(text);
    expect(written(code, code.commands)).toEqual(commands);
  });
});

test('errors inside substitutions are placed in the text', () => {
  expect(shell('a; b `c \\$d; fi`').errors).toEqual([{ message: "unexpected token 'fi'", offset: 13 }]);
});

test('a source is parsed once', () => {
  const source = { text: 'a', expansions: [] };
  expect(parseShell(source)).toBe(parseShell(source));
});

describe('nesting', () => {
  const nested = (open, close, depth) => shell(`${open.repeat(depth)}a${close.repeat(depth)}`);

  test('is allowed up to the limit', () => {
    expect(nested('a $(', ')', MAX_SHELL_NESTING).commands).toHaveLength(MAX_SHELL_NESTING + 1);
    expect(nested('a $(', ')', MAX_SHELL_NESTING + 1).tooDeep).toBe(true);
  });

  test.each([
    ['$(', ')'],
    ['$(', ''],
    ['"$(', ')"'],
    ['a <(', ')'],
    ['( ', ' )'],
    ['${a#', '}'],
    ['if ', ''],
    ['f() ', ''],
  ])('of 20,000 %s%s is refused', (open, close) => {
    expect(nested(open, close, 20_000)).toMatchObject({ tooDeep: true, places: [], errors: [] });
  });
});

test('any text parses, with every span inside it', () => {
  const token = fc.constantFrom(
    ...'a \n"\'`\\$(){}[]<>|&;#='.split(''),
    '${A}',
    '$(',
    '<<E',
    'E',
    'if ',
    'case ',
    ' in ',
  );
  const property = fc.property(fc.array(token, { maxLength: 30, size: 'max' }), (tokens) => {
    const text = tokens.join('');
    const spans = shell(text).places.map((place) => spanOf(place));
    expect(spans.filter(([start, end]) => start < 0 || start > text.length || end > text.length + 2)).toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 2000 });
});

test.each([
  ['a ${X}', 'bare'],
  ['v=${X}', 'bare'],
  ['a "b"${X}', 'bare'],
  ['a "$(b ${X})"', 'bare'],
  ['a "b ${X}"', 'double'],
  ['v="$b ${X}"', 'double'],
  ['a "${b:-${X}}"', 'double'],
  ["a b'${X}'", 'single'],
  ["a `b \\$c '${X}'`", 'single'],
  ["if a; then\ncat <<'E'\n${X}\nE\nfi", 'single'],
  ['if a; then\ncat <<E\n${X}\nE\nfi', 'document'],
  ['cat <<E\n$a ${X}\nE\n', 'document'],
  ['cat <<E\n$(a ${X})\nE\n', 'bare'],
  ['a # ${X}\nb', 'comment'],
  ['v=$(a # ${X}\n)', 'comment'],
])('the quoting of ${X} in %j is %s', (text, quoting) => {
  expect(quotingAt(shell(text), text.indexOf('${X}'))).toBe(quoting);
});
