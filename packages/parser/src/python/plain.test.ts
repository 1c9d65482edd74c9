import fc from 'fast-check';
import { parsePython } from './parse';
import { readPlainExpression } from './plain';

/** A comment sends the code to the grammar. */
const byGrammar = (source) => parsePython(`${source} # comment`, 'expression');

const PLAIN = [
  `bb.utils.contains('FEATURES', ["a", 'b c'], "it's", '', d)`,
  ` ' '.join(d.getVar("A", True).split()) `,
  `pick (d, None, [])[0].upper()`,
  `a[b[10]](False)`,
  `f(d)[0] or 'none'`,
  `'a' if b != "" else c`,
  `f(a == 1 or b in c, a or b if c or d else e or f)`,
];

test.each(PLAIN)('%s is read as the grammar reads it', (source) => {
  expect(readPlainExpression(source)).toBeDefined();
  expect(parsePython(source, 'expression')).toEqual(byGrammar(source));
});

test.each(['', 'a + b', 'f(a=1)', 'f(a,)', `'a' 'b'`, `f'{a}'`, `'\\n'`, '010', 'a.if', 'f(', 'print(a)', 'a[1:]'])(
  '%j is left to the grammar',
  (source) => {
    expect(readPlainExpression(source)).toBeUndefined();
  },
);

test('whatever is read as plain has the tree that the grammar gives', () => {
  const piece = fc.constantFrom(
    '',
    ...' \t\'"()[].,:=*01abrué_'.split(''),
    'None',
    'not ',
    ' or ',
    ' in ',
    ' if a else ',
    '==',
    'print',
    'await',
    '.a',
    '()',
  );
  const edit = fc.tuple(fc.nat(80), fc.nat(6), piece);
  const property = fc.property(fc.constantFrom(...PLAIN), fc.array(edit, { maxLength: 3 }), (plain, edits) => {
    const source = edits.reduce((text, [place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, plain);
    if (readPlainExpression(source)) expect(parsePython(source, 'expression')).toEqual(byGrammar(source));
  });
  fc.assert(property, { seed: 5, numRuns: 6000 });
});
