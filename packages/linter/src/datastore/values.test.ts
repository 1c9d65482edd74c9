import { standalone } from '../evaluation/test-evaluate';

const ON = 'OVERRIDES = "low:mid:high"';

// Each expected value is the one that BitBake gives.
const WRYNOSE = [
  ['a reference is expanded when it is read', ['B = "1"', 'A = "${B}"', 'B = "2"'], '2'],
  [':= expands at once', ['B = "1"', 'A := "${B}"', 'B = "2"'], '1'],
  [':= keeps a reference to what is not yet set', ['A := "${B}"', 'B = "late"'], 'late'],
  ['a reference to nothing stays', ['A = "${NONE} x"'], '${NONE} x'],
  ['references nest', ['N = "1"', 'B_1 = "deep"', 'A = "${B_${N}}"'], 'deep'],
  ['the first ?= wins', ['A ?= "1"', 'A ?= "2"'], '1'],
  ['the last ??= wins', ['A ??= "1"', 'A ??= "2"'], '2'],
  ['?= beats ??=', ['A ??= "1"', 'A ?= "2"', 'A ??= "3"'], '2'],
  ['+= throws a weak default away', ['A ??= "1"', 'A += "2"'], ' 2'],
  [':append keeps a weak default', ['A ??= "1"', 'A:append = "2"'], '12'],
  ['the four joining operators', ['A = "c"', 'A += "d"', 'A =+ "b"', 'A .= "e"', 'A =. "a"'], 'ab c de'],
  ['operations wait for the last assignment', ['A:append = ">"', 'A:prepend = "<"', 'A = "1"', 'A = "2"'], '<2>'],
  [':remove keeps the whitespace', ['A = "x y  x z"', 'A:remove = "x"'], ' y   z'],
  [':remove sees expanded words', ['B = "y"', 'A = "x ${B}"', 'A:remove = "${B}"', 'A:append = " y"'], 'x  '],
  ['the later override wins', [ON, 'A:high = "h"', 'A:low = "l"', 'A:off = "o"', 'A = "plain"'], 'h'],
  ['a combined override beats a single one', [ON, 'A:low:mid = "both"', 'A:high = "h"'], 'both'],
  ['an override that is named twice counts once', [ON, 'A:low:low = "twice"', 'A:high = "h"', 'A:low = "l"'], 'h'],
  ['an append to an override replaces the value', [ON, 'A = "plain"', 'A:low:append = "x"'], 'x'],
  ['an append needs all of its overrides', [ON, 'A = "1"', 'A:append:low:off = "2"', 'A:append:low:high = "3"'], '13'],
  ['OVERRIDES may depend on an override', ['OVERRIDES = "a:${B}"', 'B = "b"', 'B:a = "c"', 'A:c = "yes"'], 'yes'],
  ['key expansion replaces a value', [ON, 'K = "low"', 'A:${K} = "key"', 'A:low = "plain"'], 'key'],
  ['key expansion keeps both appends', [ON, 'K = "low"', 'A:${K}:append = "1"', 'A:low:append = "2"'], '21'],
  ['a key may expand to any name', ['K = "A"', '${K} = "made"'], 'made'],
  ['keys are expanded before any is moved', [ON, 'K = "low"', 'L = "low"', 'L:${K} = "off"', 'A:${L} = "old"'], 'old'],
  ['an expanded key can change OVERRIDES', ['OVERRIDES = "${M_a}"', 'K = "a"', 'M_${K} = "b"', 'A:b = "yes"'], 'yes'],
  ['a key takes its overrides along', ['OVERRIDES = "x"', 'K = "x"', 'A:${K}:${K} = "1"', 'A:${K}:x = "2"'], '1'],
  ['unset drops operations too', ['A = "1"', 'A:append = "2"', 'unset A', 'A ?= "3"'], '3'],
  ['a continued value keeps its indent', ['A = "x \\', '  y"'], 'x   y'],
  ['inline Python', ['B = "x y"', `A = "\${@d.getVar('B').split()[1].upper()}"`], 'Y'],
  ['a def is called', ['def twice(text):', '    return text * 2', `A = "\${@twice('ab')}"`], 'abab'],
  [
    'names of JavaScript properties are names like any other',
    ['__proto__ = "p"', 'A = "${__proto__} ${toString}"'],
    'p ${toString}',
  ],
];

const OLDER = [
  ['dunfell', 'underscores spell overrides', [ON, 'A = "1"', 'A_append_low = "2"', 'A_off = "3"'], '12'],
  ['dunfell', 'colons are read as underscores', [ON, 'A:low = "1"', 'A_low += "2"'], '1 2'],
  ['dunfell', 'an override may hold an underscore', ['OVERRIDES = "x86_64"', 'A_x86_64 = "1"'], '1'],
  ['dunfell', 'an inactive append leaves an empty value', [ON, 'A_append_off = "1"'], ''],
  ['kirkstone', 'an inactive append leaves no value', [ON, 'A:append:off = "1"'], undefined],
  ['kirkstone', 'an underscore starts no override', [ON, 'A = "1"', 'A_low = "2"'], '1'],
  ['daisy', '_remove drops the space too', ['A = "x y z"', 'A_remove = "y"'], 'x z'],
];

describe('the value of A', () => {
  test.each(WRYNOSE)('%s', (_, lines, expected) => {
    expect(standalone(lines).variables.A?.value).toBe(expected);
  });

  test.each(OLDER)('in %s, %s', (release, _, lines, expected) => {
    expect(standalone(lines, release).variables.A?.value).toBe(expected);
  });
});

describe('flags', () => {
  test('take the operators, and are expanded', () => {
    const { A } = standalone(['B = "b"', 'A[f] = "a"', 'A[f] += "${B}"', 'A[f] ?= "no"', 'export A']).variables;
    expect(A).toEqual({ flags: { f: 'a b', export: '1' } });
  });

  test.each([
    ['wrynose', '1'],
    ['scarthgap', '2'],
  ])('??= after = in %s leaves %s', (release, expected) => {
    expect(standalone(['A[f] = "1"', 'A[f] ??= "2"'], release).variables.A.flags.f).toBe(expected);
  });

  test('can be unset one at a time', () => {
    expect(standalone(['A[one] = "1"', 'A[two] = "2"', 'unset A[one]']).variables.A.flags).toEqual({ two: '2' });
  });
});

describe('a value that cannot be had', () => {
  test('names the way round a loop', () => {
    const { variables, errors } = standalone(['A = "${B}"', 'B = "${A}"']);
    expect(variables.A).toEqual({ error: 'A refers to itself through B' });
    expect(errors).toEqual([]);
  });

  test('names a loop through an override that has a remove', () => {
    const { A } = standalone(['OVERRIDES = "on"', 'A:on = "${A}"', 'A:on:remove = "x"']).variables;
    expect(A.error ?? A.unknown).toMatch(/refers to itself/);
  });

  test('is unknown where it depends on the clock, and so is all that uses it', () => {
    const { A } = standalone([`T = "\${@time.strftime('%Y')}"`, 'A = "year ${T}"']).variables;
    expect(A).toEqual({ unknown: expect.stringContaining('time.strftime'), partial: 'year …' });
  });

  test('stops growing at the limit', () => {
    const doublings = Array.from({ length: 60 }, (_, at) => `V${at + 1} = "\${V${at}}\${V${at}}"`);
    expect(standalone(['V0 = "x"', ...doublings]).variables.V60.error).toMatch(/grows past/);
  });

  test('stops at the limit where := doubles it', () => {
    const { errors } = standalone(['A = "x"', ...Array(60).fill('A := "${A}${A}"')]);
    expect(errors[0].message).toMatch(/grows past/);
  });

  test('stops at the limit in a long chain of references', () => {
    const chain = Array.from({ length: 1000 }, (_, at) => `V${at} = "\${V${at + 1}}"`);
    expect(standalone(chain).variables.V0.error).toMatch(/chained more than/);
  });

  test('is an error where OVERRIDES never settles', () => {
    const { A } = standalone(['OVERRIDES = "${B}"', 'B = "a"', 'B:a = "b"', 'B:b = "a"', 'A:a = "1"']).variables;
    expect(A.error ?? A.unknown).toMatch(/never settles|cannot be expanded/);
  });
});
