import { RULES } from '../rules';
import { defineRule } from './rule';
import { fix, lint } from './test-layer';

const unused = RULES.get('unused-suppression');

function finderOf(name, word) {
  return defineRule({
    name,
    meta: { type: 'problem', docs: { description: name }, messages: { found: 'found' } },
    create: (context) => ({
      BBFile() {
        for (const { index, 0: text } of context.sourceCode.text.matchAll(word)) {
          context.report({ range: [index, index + text.length], messageId: 'found' });
        }
      },
    }),
  });
}

const RULES_HERE = [finderOf('x', /X\d/g), finderOf('y', /Y\d/g), finderOf('append-spacing', /Z\d/g), unused];

const heard = (files, rules = RULES_HERE, options = {}) =>
  lint(rules, files, options).map(({ ruleId, messageId, text }) =>
    ruleId === unused.name ? `${messageId} ${text}` : text,
  );

test.each([
  ['# bblint-disable-next-line x\nA = "X1 Y1"\nB = "X2"', ['Y1', 'X2']],
  ['#bblint-disable-next-line x, y -- both, on purpose\nA = "X1 Y1"', []],
  ['# bblint-disable-next-line x\r\nA = "\\\r\n  X1 \\\r\n  X2"\r\nB = "X3"', ['X3']],
  ['# bblint-disable-next-line x\n# bblint-disable-next-line y\n# why\nA = "X1 Y1"', []],
  ['# bblint-disable-next-line\nA = "X1 Y1"\nB = "Y2"', ['Y2']],
  ['# bblint-disable-next-line x\nf() {\n  X1\n  X2\n}\nB = "X3"', ['X3']],
  ['f() {\n  X1\n\t# bblint-disable-next-line x\n  a \\\n  X2\n  X3\n}', ['X1', 'X3']],
  ['python () {\n    # bblint-disable-next-line x\n    X1\n    X2\n}', ['X2']],
  ['def f(d):\n    # bblint-disable-next-line x\n    X1\n    X2\n', ['X2']],
  ['A = "X1"\n# bblint-disable x\nB = "X2 Y1"\n# bblint-enable x\nC = "X3"', ['X1', 'Y1', 'X3']],
  ['# bblint-disable x y\nA = "X1 Y1"\n# bblint-enable\nB = "X2 Y2"', ['X2', 'Y2']],
  ['# bblint-disable\nA = "X1 Y1"\n# bblint-enable y\nB = "X2 Y2"', ['Y2']],
  ['f() {\n  # bblint-disable x\n  X1\n  # bblint-enable x\n  X2\n}', ['X2']],
  ['A = "X1 Y1"\n# bblint-disable-file x', ['Y1']],
  ['A = "# bblint-disable-file x"\nB = "X1"', ['X1']],
  ['# nooelint: oelint.var.order.A,oelint.vars.inconspaces - why\nA = "Z1 X1"\nB = "Z2"', ['X1', 'Z2']],
  ['# nooelint: oelint.vars.inconspaces constructor\nA = "b"', []],
  ['# bblint-disable-next-line x y\nA = "X1"', ['unused y']],
  ['A = "b"\n# bblint-disable-next-line x', ['unused x']],
  ['f() {\n  # bblint-disable-next-line x\n}\nA = "X1"', ['unused x', 'X1']],
  ['# bblint-disable-file nothing\n', ['unknownRule nothing']],
  ['# bblint-disable-line x\nA = "X1"', ['unknownComment bblint-disable-line', 'X1']],
  ['# bblint-enable x\n', ['strayEnable x']],
  ['# bblint-disable-file syntax-error, house/rule\n# bblint-format off\n# bblint-baseline has more\n', []],
  ['# bblint-disable-next-line x, unused-suppression\nA = "b"', []],
])('%j', (text, expected) => {
  expect(heard(text)).toEqual(expected);
});

test('a comment for all rules is unused only if the usual rules all ran', () => {
  const text = '\n# bblint-disable-next-line\n\n';
  expect(heard(text)).toEqual([]);
  expect(heard(text, [...RULES.values()], { complete: true })).toContain('unused bblint-disable-next-line');
});

describe('a rule that looks beyond the file', () => {
  const rules = [RULES.get('unresolved-file'), unused];
  const comment = '# bblint-disable-next-line unresolved-file\n';

  test('may need its comment where layers are missing', () => {
    expect(heard(`${comment}inherit base`, rules)).toEqual([]);
    expect(heard(`${comment}inherit base`, rules, { complete: true })).toEqual(['unused unresolved-file']);
    expect(heard(`${comment}A = "b"\ninherit base`, rules)).toEqual(['unused unresolved-file']);
  });

  test('is judged with each reader of an include', () => {
    const layer = (second) => ({
      'recipes-a/a/a.inc': `${comment}require \${PART}.inc\n`,
      'recipes-a/a/one.inc': '',
      'recipes-a/a/a_1.bb': 'PART = "one"\nrequire a.inc\n',
      'recipes-a/a/a_2.bb': `PART = "${second}"\nrequire a.inc\n`,
    });
    expect(heard(layer('two'), rules, { complete: true })).toEqual([]);
    expect(heard(layer('one'), rules, { complete: true })).toEqual(['unused unresolved-file']);
  });
});

test('an unused comment is removed only by an unsafe fix', () => {
  const text = '# bblint-disable-next-line x -- why\nA = "b"\n';
  expect(fix(RULES_HERE, text)).toBeUndefined();
  expect(fix(RULES_HERE, text, { unsafe: true })).toBe('A = "b"\n');
});
