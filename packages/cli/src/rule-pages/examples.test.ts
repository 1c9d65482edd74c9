import { readdirSync } from 'node:fs';
import { Files, memoryFileSystem, RULES } from '@bblint/linter';
import { lint } from '../../../linter/src/engine/test-layer';
import { readConfig } from '../config/read';
import { fenceWords, pagesFolder, readPage, ROLES } from './pages';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const WORDS = [...ROLES, 'file', 'release', 'complete', 'with'];
const paged = readdirSync(pagesFolder()).map((name) => name.replace(/\.md$/, ''));

function configOf(toml) {
  const files = new Files(memoryFileSystem({ '/.bblint.toml': toml }));
  return readConfig('/.bblint.toml', { files, cwd: '/', rules: RULES, hasAllRules: true, needsLayers: false });
}

/** Each wrong or right example, with the context that stands before it in its section. */
function examplesOf(page) {
  let context = { files: {}, toml: '' };
  return page.children.flatMap((node) => {
    if (node.type === 'heading') context = { files: {}, toml: '' };
    if (node.type !== 'code') return [];
    const words = fenceWords(node);
    const files = { ...context.files, [words.file ?? RECIPE]: `${node.value}\n` };
    if ('context' in words) context = node.lang === 'toml' ? { ...context, toml: node.value } : { ...context, files };
    const role = ['wrong', 'right'].find((name) => name in words);
    return role ? [{ role, line: node.position.start.line, words, files, toml: context.toml }] : [];
  });
}

test('each rule has a page, and each page a rule', () => {
  expect(paged.toSorted()).toEqual([...RULES.keys()].toSorted());
});

describe.each(paged.filter((id) => RULES.has(id)))('%s', (id) => {
  const rule = RULES.get(id);
  const page = readPage(id);
  const fences = page.children.filter(({ type }) => type === 'code');
  const examples = examplesOf(page);

  test('has the usual parts', () => {
    const headings = page.children.filter(({ type }) => type === 'heading').map(({ children }) => children[0].value);
    const options = rule.meta.schema?.length ? ['Options'] : [];
    expect(headings[0]).toBe(id);
    expect(headings).toEqual(
      expect.arrayContaining(['What BitBake does', 'Examples', ...options, 'When to switch it off']),
    );
    expect(new Set(examples.map(({ role }) => role))).toEqual(new Set(['wrong', 'right']));
  });

  test('has no example that is not run', () => {
    for (const fence of fences) {
      const words = Object.keys(fenceWords(fence));
      expect(WORDS).toEqual(expect.arrayContaining(words));
      if (fence.lang === 'bitbake') expect(ROLES.filter((role) => words.includes(role))).toHaveLength(1);
      if (fence.lang === 'toml') configOf(fence.value);
    }
  });

  test.each(examples)('line $line is $role', ({ role, words, files, toml }) => {
    const { rules, settings } = configOf(toml);
    const layer = { release: words.release, complete: 'complete' in words, settings };
    const others = words.with?.split(',').map((other) => RULES.get(other)) ?? [];
    const found = lint([rule, ...others], files, { ...layer, options: rules.get(id)?.options });
    const messages = found.filter(({ ruleId }) => ruleId === id).map(({ message }) => message);
    if (role === 'wrong') expect(messages).not.toEqual([]);
    else expect([...messages, ...lint(RULES.get('syntax-error'), files, layer)]).toEqual([]);
  });
});
