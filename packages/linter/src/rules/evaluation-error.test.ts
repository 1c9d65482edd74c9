import { lint, testProject } from '../engine/test-layer';
import { evaluationError } from './evaluation-error';
import { selfReference } from './self-reference';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const lines = (count, line) => ['A0 = "abc"', ...Array.from({ length: count }, (_, at) => line(at))].join('\n');

test.each([
  ['A := "${@1 // 0}"', 'failure', 'A := "${@1 // 0}"'],
  ['inherit ${@[][0]}', 'failure', 'inherit ${@[][0]}'],
  ['B = "${@int(\'x\')}"\nA:${B} = "c"', 'failure', 'A:${B} = "c"'],
  ['NAME = "notes.txt"\ninclude ${NAME}', 'failure', '${NAME}'],
  [
    { [RECIPE]: 'N = "x"\ninherit kit', '../core/classes/kit.bbclass': 'A := "${@int(d.getVar(\'N\'))}"' },
    'failure',
    'inherit kit',
    { complete: true },
  ],
  ['A = "${@\'a\' * 10**12}"', 'limit', 'A'],
  ['A[f] = "${@\'a\' * 10**12}"', 'limit', 'A[f]'],
  ['def spin(d):\n    while True:\n        pass\n\nA = "${@spin(d)}"\nB = "${@spin(d)}"', 'limit', 'A'],
  [`def hunt():\n    import re\n    return re.match('(a+)+$', 'a' * 60 + 'b')\n\nA = "\${@hunt()}"`, 'limit', 'A'],
  ['def down(n):\n    return up(n)\n\ndef up(n):\n    return down(n)\n\nA = "${@up(1)}"', 'limit', 'A'],
  ['A = "${A}"\nB := "${A}"\nA = "a"', 'failure', 'B := "${A}"'],
  ['inherit ${@"a" * 10**12}', 'limit', '${@"a" * 10**12}'],
  ['run() {\n    echo ${@"a" * 10**12}\n}', 'limit', 'run() {'],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(evaluationError, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['A := "${@1 // 1}"'],
  ['A = "${@\'a\' * 10}"'],
  ['A := "${@d.getVar(\'ELSEWHERE\').split()[0]}"'],
  ['A := "${@time.strftime(\'%Y\')}"'],
  ['inherit absent\nrequire absent.inc'],
  ['include notes.txt'],
  ['A = "${A}"'],
  [lines(10, (at) => `A${at + 1} = "\${A${at}}\${A${at}}"`)],
  [lines(100, (at) => `A${at + 1} = "\${A${at}}"`)],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(evaluationError, files, options)).toEqual([]);
});

test.each([
  ['values that double', lines(60, (at) => `A${at + 1} = "\${A${at}}\${A${at}}"`), 'grows past'],
  ['the same from the top', lines(60, (at) => `A${60 - at} = "\${A${59 - at}}\${A${59 - at}}"`), 'grows past'],
  ['the same at once', lines(60, () => 'A0 := "${A0}${A0}"'), 'grows past'],
  ['the same in Python', lines(60, (at) => `A${at + 1} = "\${@d.getVar('A${at}') + d.getVar('A${at}')}"`), 'more than'],
  ['a long chain', lines(5000, (at) => `A${at + 1} = "\${A${at}}"`), 'chained'],
])('gives up once on %s', (_, text, cause) => {
  expect(lint(evaluationError, text).map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
});

test('tells a recipe whose includes nest too deep', () => {
  const includes = Array.from({ length: 120 }, (_, at) => [`../core/deep/${at}.inc`, `require ${at + 1}.inc`]);
  const files = { [RECIPE]: 'require deep/0.inc', ...Object.fromEntries(includes) };
  expect(lint(evaluationError, files, { complete: true })).toMatchObject([
    { messageId: 'limit', text: 'require deep/0.inc' },
  ]);
});

test('leaves a circle to the rule that explains it', () => {
  const found = lint([evaluationError, selfReference], 'A = "${A}"\nB := "${A}"');
  expect(found.map(({ ruleId }) => ruleId)).toEqual(['self-reference']);
});

test('stops expanding a file that passes a limit again and again', () => {
  const doubling = lines(60, (at) => `A${at + 1} = "\${A${at}}\${A${at}}"`);
  const { project, paths } = testProject(doubling + '\nB := "${A60}"'.repeat(500));
  expect(project.workspaceOf(paths[0]).evaluateRecipe(paths[0], []).errors).toHaveLength(8);
});
