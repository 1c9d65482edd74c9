import fc from 'fast-check';
import { allExpansions, decodeSource, getRelease, parse, RELEASES, sourceOf, sourceRange } from '../index';

const statements = (text, options) => parse(text, options).body.filter((node) => node.type !== 'BBBlank');
const first = (text, options) => statements(text, options)[0];
const cut = (text, node) => text.slice(...node.range);

describe('assignments', () => {
  test.each(['=', ':=', '?=', '??=', '+=', '=+', '.=', '=.'])('A%s"x" with and without spaces', (operator) => {
    for (const text of [`A${operator}"x"`, `A  ${operator}\t"x" `]) {
      const node = first(text);
      expect([node.key.text, cut(text, node.operator), node.value.text]).toEqual(['A', operator, 'x']);
    }
  });

  test('a continued value maps back to the source', () => {
    const text = 'export A[doc] = "one \\  \r\n  ${B${C}} \\\r\n${@f({1: "${D}"})}"\r\n';
    const node = first(text);
    expect([node.exported, cut(text, node.key), node.key.flag.text]).toEqual([true, 'A[doc]', 'doc']);
    expect(node.value.text).toBe('one   ${B${C}} ${@f({1: "${D}"})}');
    expect(allExpansions(node.value.expansions).map((part) => cut(text, part))).toEqual([
      '${B${C}}',
      '${C}',
      '${@f({1: "${D}"})}',
      '${D}',
    ]);
  });

  test.each([
    ['${#x} ${x%.c} ${} $HOME ${open', []],
    ['${x%${SUFFIX}}', ['${SUFFIX}']],
    ['${@f("{")} ${B}', ['${@f("{")}', '${B}']],
    ['${P_virtual/kernel}', ['${P_virtual/kernel}']],
  ])('the expansions of %s', (value, expected) => {
    const text = `A = '${value}'`;
    expect(first(text).value.expansions.map((part) => cut(text, part))).toEqual(expected);
  });

  test.each([
    ['wrynose', 'FILES:${PN}-a:append:arm', 'FILES', 'FILES:${PN}-a', 'append', ['arm']],
    ['wrynose', 'SRCREV_main', 'SRCREV_main', 'SRCREV_main', undefined, []],
    ['wrynose', 'A:${B:c}', 'A', 'A:${B:c}', undefined, []],
    ['dunfell', 'SRC_URI_append_x86_64', 'SRC_URI', 'SRC_URI', 'append', ['x86_64']],
    ['dunfell', 'do_install_prepend_arm', 'do_install', 'do_install', 'prepend', ['arm']],
    ['dunfell', 'pkg_postinst_${PN}', 'pkg_postinst', 'pkg_postinst_${PN}', undefined, []],
  ])('%s reads the key %s', (release, key, base, target, operation, conditions) => {
    const text = `${key} = ""`;
    const node = first(text, { release: getRelease(release) });
    expect(node.key).toMatchObject({ base, target, operation, conditions });
    for (const override of node.key.overrides) expect(cut(text, override)).toBe(override.text);
  });
});

describe('functions', () => {
  test('a body loses trailing blanks and keeps its offsets', () => {
    const text = 'fakeroot python do_x:append () {\n  a  \n\n  b\n}\n';
    const node = first(text);
    expect(node).toMatchObject({ python: true, fakeroot: true, anonymous: false, body: { text: '  a\n\n  b\n' } });
    expect(text.slice(...sourceRange(node.body, 7, 8))).toBe('b');
  });

  test('a def owns the comments after it', () => {
    const [def, comment] = statements('def f(d):\n# in\n  pass\n\n# after\nA = "1"\n');
    expect(def.code.text).toBe('def f(d):\n# in\n  pass\n');
    expect(def.value).toBe('def f(d):\n# in\n  pass\n\n# after');
    expect(comment).toMatchObject({ type: 'BBComment', ownedByDef: true });
  });
});

test.each([
  ['wrynose', 'addtask a b after c d before e # f', ['a b', 'c d', 'e']],
  ['dunfell', 'addtask a b after c', ['a', '', '']],
  ['dunfell', 'addtask a before b after c d', ['a', 'c d', 'b']],
])('%s reads %s', (release, text, expected) => {
  const { tasks, after, before } = first(text, { release: getRelease(release) });
  expect([tasks, after, before].map((list) => list.map((word) => word.text).join(' '))).toEqual(expected);
});

describe('errors', () => {
  test.each([
    ['A = "1" # why', 'trailing-comment', '# why'],
    ['inherit a # why', 'trailing-comment', '# why'],
    ['  A = "1"', 'indented', '  '],
    ['A = "a \\\n# b \\\n c"', 'comment-in-continuation', '# b \\'],
    ['# a \\\nB = "1"', 'continued-comment', '\\'],
    ['do_x() {\n\ttrue\n\t}', 'unclosed-function', 'do_x() {'],
    ['do_x()\n{\n\ttrue\n}', 'function-header', 'do_x()'],
    ['do_x() {\n\tcat <<E\na {\n}\nE\n\ttrue\n}', 'here-document', '}'],
    ['A = "a\n  b\n"', 'quotes', '"'],
    ['A = \u201ca\u201d', 'quotes', '\u201c'],
    ['A = "a"b"', 'quotes', '"'],
    ['=======', 'conflict-marker', '======='],
    ['\ufeffA = "1"', 'byte-order-mark', '\ufeff'],
    ['A_append = "1"', 'override-spelling', '_append'],
    ['require notes.txt', 'unrecognised', 'notes.txt'],
    [`A = "${'${'.repeat(50_000)}"`, 'limit', '$'],
  ])('case %#: one error, then parsing goes on', (broken, cause, fault) => {
    const text = `${broken}\nLAST = "1"\n`;
    const file = parse(text, { release: getRelease('wrynose') });
    expect(file.errors.map((error) => [error.cause, cut(text, error)])).toEqual([[cause, fault]]);
    expect(file.body.at(-1).key.text).toBe('LAST');
  });

  test.each([
    ['a.conf', 'wrynose', 'inherit a', ['not-in-conf']],
    ['a.conf', 'wrynose', 'f() {\n\ttrue\n}', ['not-in-conf']],
    ['a.conf', 'wrynose', 'A = "a \\\n# b \\\n"', []],
    ['a.bb', 'wrynose', 'A\u00a0=\u00a0"1"', []],
    ['a.bb', 'daisy', 'unset A', ['not-in-release']],
    ['a.bb', 'daisy', 'A:append = ""', ['override-spelling']],
    ['a.bb', 'dunfell', 'A:append = ""', []],
    ['a.bb', 'kirkstone', 'inherit_defer a', ['not-in-release']],
  ])('%s in %s: %j', (path, release, text, causes) => {
    expect(parse(text, { path, release: getRelease(release) }).errors.map((error) => error.cause)).toEqual(causes);
  });
});

test.each([
  [Buffer.from('A = "\ufffd\u00e9"'), undefined],
  [Buffer.from('A = "\u00e9"', 'latin1'), { offset: 5, message: expect.stringContaining('0xe9') }],
  [Buffer.from('\ufeffA = ""', 'utf16le'), { offset: 0, message: expect.stringContaining('UTF-16') }],
  [Buffer.from([127, 69, 76, 70, 0, 0]), { offset: 0, message: expect.stringContaining('binary') }],
])('decoding case %#', (bytes, problem) => {
  expect(decodeSource(bytes).problem).toEqual(problem);
});

test('any text round-trips, and every range is in order', () => {
  const pieces =
    'A|B:append|_x| = |+=|"|\'|\\|\n|\n|\r\n|\r| |\t|#|${|${@|}|{|() {|python |def f(d):|inherit |addtask |after |[f]|<<E|\ufeff|export ';
  const texts = fc.oneof(
    fc.array(fc.constantFrom(...pieces.split('|')), { maxLength: 60, size: 'max' }).map((parts) => parts.join('')),
    fc.string({ unit: 'binary' }),
  );
  const property = fc.property(
    texts,
    fc.constantFrom(...RELEASES),
    fc.constantFrom('a.bb', 'a.conf'),
    (text, release, path) => {
      const file = parse(text, { release, path });
      expect(sourceOf(file)).toBe(text);
      expect(file.body.every((node) => cut(text, node) === node.raw)).toBe(true);
      expect(file.errors.every(({ range }) => range[0] <= range[1] && range[1] <= text.length)).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 4000 });
});

test.each([
  ['a.conf', 'thud', 'x y'],
  ['a.conf', 'warrior', 'x   y '],
  ['a.bb', 'thud', 'x   y '],
])('the indentation of continued lines in %s of %s', (path, name, value) => {
  const [node] = parse('A = "x \\\n  y\\\n "\n', { path, release: getRelease(name) }).body;
  expect(node.value.text).toBe(value);
});
