import { activate, NO_SETTINGS } from './context';
import { lintFile } from './lint';
import { defineRule } from './rule';
import { fix, lint, testProject } from './test-layer';

const ruleOf = (name, create) =>
  defineRule({
    name,
    meta: { type: 'problem', docs: { description: '' }, messages: { seen: 'saw {{what}}' } },
    create,
  });

const references = ruleOf('references', (context) => ({
  BBReference(node, statement) {
    context.report({ node, messageId: 'seen', data: { what: `${node.name} in ${statement.type}` } });
  },
}));

const rewriting = (rewrite) =>
  ruleOf('rewriting', (context) => ({
    BBAssignment({ value }) {
      const text = rewrite(value.text);
      if (text !== value.text) context.report({ node: value, messageId: 'seen', fix: { range: value.range, text } });
    },
  }));

describe('the engine', () => {
  test('visits inner nodes, and counts columns in UTF-16 units', () => {
    expect(lint(references, 'A = "1"\r\nB = "😀${C}"')).toMatchObject([
      { message: 'saw C in BBAssignment', line: 2, column: 8, endLine: 2, endColumn: 12 },
    ]);
  });

  test('names a rule that throws, and runs the others', () => {
    const broken = ruleOf('broken', () => ({
      BBAssignment() {
        throw new Error('out of order');
      },
    }));
    const { project, paths } = testProject('A = "${B}"\nC = "${D}"\n');
    const result = lintFile(project, paths[0], { rules: [broken, references].map(activate), settings: NO_SETTINGS });
    expect(result.problems).toEqual(['the rule broken failed: out of order']);
    expect(result.findings).toHaveLength(2);
  });

  test('fixes until nothing changes', () => {
    expect(
      fix(
        rewriting((text) => text.replace('x', '')),
        'A = "axxxb"\n',
      ),
    ).toBe('A = "ab"\n');
  });

  test('drops a fix that breaks the file', () => {
    expect(
      fix(
        rewriting((text) => text.replace('x', '\n')),
        'A = "x"\n',
      ),
    ).toBeUndefined();
  });

  test('never fixes a file with a byte that it did not understand', () => {
    const files = { 'a.bb': Buffer.from('A = "x"\nB = "é"\n', 'latin1') };
    const rule = rewriting((text) => text.replace('x', 'y'));
    expect(lint(rule, files)).toHaveLength(1);
    expect(fix(rule, files)).toBeUndefined();
  });
});
