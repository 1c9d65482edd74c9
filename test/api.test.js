import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, installed, run, scratch, succeed } from './installed.js';

const { project } = await installed();

function outputOf(code, files = {}) {
  const cwd = scratch(
    { ...files, 'use.js': `import * as bblint from 'bblint';\nconsole.log(JSON.stringify(${code}));` },
    project,
  );
  return JSON.parse(succeed(process.execPath, ['use.js'], { cwd }));
}

test('exports these and no more', () => {
  expect(outputOf('Object.keys(bblint)')).toEqual([
    'defineRule',
    'evaluate',
    'format',
    'hasUnknownPart',
    'lint',
    'parse',
    'wordsOf',
  ]);
});

test('parses and formats text', () => {
  const code = `[bblint.parse('A_append = "b"', { release: 'scarthgap' }), bblint.format('A="b"')]`;
  expect(outputOf(code)).toMatchObject([
    { body: [{ type: 'BBAssignment' }], errors: [{ cause: 'override-spelling' }] },
    { text: 'A = "b"\n' },
  ]);
});

test('lints files, or text in their place', () => {
  const code = `[await bblint.lint('.', { select: ['syntax-error'] }), await bblint.lint('a.bb', { select: ['syntax-error'], text: '' })]`;
  expect(outputOf(code, { 'a.bb': 'A = b\n' })).toMatchObject([
    [{ messages: [{ ruleId: 'syntax-error', line: 1 }] }],
    [{ messages: [] }],
  ]);
});

test('evaluates a recipe', () => {
  const code = `await bblint.evaluate('a.bb', { standalone: true, variables: ['B'] })`;
  expect(outputOf(code, { 'a.bb': 'A = "x"\nB = "${A} y"\n' }).variables).toEqual({ B: { value: 'x y' } });
});

test('rejects with the cause', () => {
  const calls = ["bblint.lint('gone')", "bblint.evaluate('gone.bb')", "bblint.lint('.', { release: 'dunfel' })"];
  expect(outputOf(`await Promise.all([${calls}].map((call) => call.catch(({ message }) => message)))`)).toEqual([
    'gone: no such file or folder',
    'gone.bb: no such file or folder',
    'unknown release "dunfel"; did you mean dunfell?',
  ]);
});

test('has types that take the example and refuse a slip', () => {
  const compilerOptions = {
    strict: true,
    checkJs: true,
    noEmit: true,
    module: 'nodenext',
    types: ['node'],
    noUncheckedIndexedAccess: false,
  };
  const slips = `import { defineRule, lint } from 'bblint';
import bblint from 'bblint/eslint-plugin';
import { defineConfig } from 'eslint/config';
export const line: number | undefined = (await lint('.'))[0]?.messages[0]?.line;
export const rule = defineRule({
  name: 'x',
  meta: { type: 'problem', docs: { description: 'x' }, messages: { right: 'x' } },
  // @ts-expect-error There is no such message.
  create: (context) => ({ BBFile: (node) => context.report({ node, messageId: 'wrong' }) }),
});
export default defineConfig(bblint.configs.recommended, { plugins: { house: { rules: { rule } } } });`;
  const cwd = scratch({ 'slips.ts': slips, 'tsconfig.json': JSON.stringify({ compilerOptions }) }, project);
  cpSync(join(CHECKOUT, 'examples/house-rules'), cwd, { recursive: true });
  expect(run(process.execPath, [join(project, 'node_modules/typescript/bin/tsc')], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
});
