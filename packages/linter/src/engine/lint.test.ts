import { RULES } from '../rules';
import { activate, NO_SETTINGS } from './context';
import { lintFile, lintFiles } from './lint';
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

  test('calls a rule with a sieve only for the keys that pass', () => {
    const created = [];
    const sieved = defineRule({
      name: 'sieved',
      meta: { type: 'problem', docs: { description: '' }, messages: { seen: 'seen' } },
      keySieve: ({ base, flag }, isFunction) => base === 'A' && !flag && !isFunction,
      create(context) {
        created.push(context.filename);
        const report = ({ key }) => context.report({ node: key, messageId: 'seen' });
        return { BBAssignment: report, BBFunction: report };
      },
    });
    const files = { 'a.bb': 'A[f] = ""\nA() {\n}\nA = ""\nB = ""\nA:b = ""\n', 'b.bb': 'B = ""\n' };
    expect(lint(sieved, files).map(({ text }) => text)).toEqual(['A', 'A:b']);
    expect(created).toHaveLength(1);
  });

  test('finds in groups of files what it finds in each by itself', () => {
    const files = { 'classes/c.bbclass': 'DEPENDS += "c"\n', 'recipes-a/a0/shared.inc': 'A = "a"\nA ?= "b"\n' };
    for (let at = 0; at < 45; at++) {
      const text = `require recipes-a/a0/shared.inc\ninherit c\nDEPENDS = "${at}"\nDEPENDS:append = "d"\n`;
      files[`recipes-a/a${at % 3}/r${at}_1.bb`] = text;
    }
    const setup = { rules: [...RULES.values()].map(activate), settings: NO_SETTINGS };
    const open = () => testProject(files, { complete: true });
    const { project, paths } = open();
    const together = lintFiles(project, paths, () => setup);
    expect(together).toEqual(paths.map((path) => lintFile(open().project, path, setup)));
    expect(together.flatMap(({ findings }) => findings.map(({ ruleId }) => ruleId))).toEqual(
      expect.arrayContaining(['dead-default', 'overwritten-assignment', 'append-spacing']),
    );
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
