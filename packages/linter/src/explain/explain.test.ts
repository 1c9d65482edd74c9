import { testProject } from '../engine/test-layer';
import { explain } from './explain';
import { describeStep } from './wording';

function explained(text, name, { standalone = true, ...options } = {}) {
  const { project, paths } = testProject(text, { strict: true, ...options });
  const path = paths.find((file) => file.endsWith('.bb'));
  return explain(path, standalone ? project.evaluateStandalone(path) : project.evaluate(path), name);
}

const story = (...args: Parameters<typeof explained>) =>
  explained(...args).history.map((step) => `${step.line}: ${describeStep(step, ({ line }) => String(line))}`);

test.each([
  ['A = "1"\nA = "2"', ['1: overwritten by A at 2', '2: applied']],
  ['A = "1"\nA += "2"\nA =. "0"', ['1: applied', '2: applied', '3: applied']],
  ['A = "1"\nA += "2"\nA = "3"', ['1: overwritten by A at 3', '2: overwritten by A at 3', '3: applied']],
  ['A = "1"\nA := "${A} 2"', ['1: applied', '2: applied']],
  ['A = "1"\nA ?= "2"\nA ??= "3"', ['1: applied', '2: skipped: already set by 1', '3: skipped: already set by 1']],
  ['A ??= "1"\nA ??= "2"', ['1: overwritten by A at 2', '2: applied']],
  ['A ??= "1"\nA += "2"', ['1: overwritten by A at 2', '2: applied']],
  ['A:append = "1"\nA = "2"', ['1: applied', '2: applied']],
  ['A = "1"\nA:append = "2"\nunset A', ['1: removed by 3', '2: removed by 3', '3: applied']],
  ['A:arm = "1"\nunset A', ['1: removed by 2', '2: applied']],
  ['A:append:arm:musl = "1"', ['1: inactive: needs the overrides arm and musl']],
  ['A:arm:musl = "1"\nOVERRIDES = "arm"', ['1: inactive: needs the override musl']],
  [
    'A = "0"\nA:a = "1"\nA:b = "2"\nA:append = "3"\nOVERRIDES = "a:b"',
    ['1: overwritten by A:b at 3', '2: overwritten by A:b at 3', '3: applied', '4: applied'],
  ],
  ['A = "0"\nA:a:append = "1"\nOVERRIDES = "a"', ['1: overwritten by A:a at 2', '2: applied']],
  ['A = "x y"\nA += "z"\nA:remove = "y z"', ['1: applied, but "y" is removed by 3', '2: removed by 3', '3: applied']],
  ['A = "x"\nA:remove:arm = "x"', ['1: applied', '2: inactive: needs the override arm']],
  ['${B} = "1"\nA = "2"\nB = "A"', ['1: renamed to A by key expansion; applied', '2: overwritten by ${B} at 1']],
  ['A:append:${M} = "1"\nM = "arm"', ['1: renamed to A:append:arm by key expansion; inactive: needs the override arm']],
  ['A:${M} = "1"\nM = "arm"\nOVERRIDES = "arm"', ['1: renamed to A:arm by key expansion; applied']],
  ['A() {\n\t:\n}\nA:append() {\n\t:\n}', ['1: applied', '4: applied']],
  ['export A = "1"\nA[f] = "1"\nA[f] = "2"', ['1: applied', '2: overwritten by A at 3', '3: applied']],
])('%j', (text, expected) => {
  expect(story(`${text}\n`, 'A')).toEqual(expected);
});

test('underscores', () => {
  const text = 'A = "1"\nA_x86_64 = "2"\nA_append_arm = "3"\nA_LONGER = "4"\n';
  const expected = ['1: applied', '2: inactive: needs the override x86_64', '3: inactive: needs the override arm'];
  for (const release of ['daisy', 'dunfell']) expect(story(text, 'A', { release })).toEqual(expected);
});

test('an override that an unknown machine may give is undecided, and one that the recipe decides is not', () => {
  const text = 'A:arm = "1"\nA:class-native = "2"\nA:${MACHINE} = "3"\n';
  const { history, unknown } = explained(text, 'A', { standalone: false });
  expect(history.map(({ status }) => status)).toEqual(['undecided', 'inactive', 'undecided']);
  expect(unknown).toMatch(/arm/);
});

test('the variant of a package leaves the value known', () => {
  const { history, value } = explained('A = "1"\nA:${PN}-dev = "2"\n', 'A', { standalone: false });
  expect([value, history[1].status]).toEqual(['1', 'inactive']);
});

test('a name with a reference, and a flag', () => {
  const text = 'PN = "tool"\nFILES:${PN} = "${PN}"\nF[a] = "1"\nF[b] = "2"\nF[a] += "3"\n';
  expect(explained(text, 'FILES:${PN}')).toMatchObject({ name: 'FILES:tool', value: 'tool', unexpanded: '${PN}' });
  expect(explained(text, 'F[a]')).toMatchObject({ value: '1 3', history: [{ line: 3 }, { line: 5 }] });
});

test('a step in another file says what led there', () => {
  const files = { 'a.bb': '\nrequire a.inc\n', 'a.inc': 'inherit c\n', 'classes/c.bbclass': 'A = "1"\n' };
  expect(explained(files, 'A').history[0].via).toEqual([
    { filePath: '/layers/meta-test/a.inc', line: 1 },
    { filePath: '/layers/meta-test/a.bb', line: 2 },
  ]);
});

test('Python that may change the variable', () => {
  const text = `python () {
    d.appendVar('A', ' x')
    d.setVar('AB', 'x')
    d.setVar('A:append', 'x')
    d.setVarFlag('A', 'f', 'x')
}
def helper(d):
    d.delVar('A')
addhandler h
python h() {
    helper(e.data)
}
python do_later() {
    d.setVar('A', 'x')
}
`;
  expect(explained(text, 'A').python.map(({ line, handler }) => [line, handler])).toEqual([
    [2, undefined],
    [4, undefined],
    [8, 'h'],
  ]);
  expect(explained(text, 'A[f]').python.map(({ line }) => line)).toEqual([5]);
});

test.each([
  ['DEPEND', ['DEPENDS']],
  ['DEPENDS:append', ['DEPENDS']],
  ['DEPENDS[dox]', ['DEPENDS[doc]']],
  ['__proto__', []],
])('suggestions for %s', (name, suggestions) => {
  expect(explained('DEPENDS = "a"\nDEPENDS[doc] = "b"\n', name)).toMatchObject({ history: [], suggestions });
});

test('a long run of additions', () => {
  expect(explained('A .= "x"\n'.repeat(20_000), 'A').history[0].status).toBe('applied');
});
