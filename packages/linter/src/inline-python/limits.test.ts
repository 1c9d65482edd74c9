import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { evaluateInline } from './evaluate';
import { outcomeOf, testHost } from './test-host';

function outcomeOfBody(body) {
  return outcomeOf('f()', { defs: `def f():\n${body.replace(/^/gm, '    ')}\n` });
}

const STEPS = /^unknown: takes more than \d+ steps$/;
const LONG = /^unknown: builds a string of more than/;
const LARGE = /^unknown: builds a collection of more than/;
const DEEP = /^unknown: .*nests/;
const UNKNOWN = /^unknown: /;

describe('runaway code is unknown', () => {
  test.each([
    ['an endless loop', 'while True:\n    pass', STEPS],
    [
      'an endless loop that catches everything',
      'while True:\n    try:\n        1 / 0\n    except:\n        pass',
      STEPS,
    ],
    ['an endless generator', 'def g():\n    while True:\n        yield 1\nreturn list(g())', UNKNOWN],
    ['endless recursion', 'return f()', DEEP],
    ['recursion that catches everything', 'try:\n    return f()\nexcept:\n    return f()', DEEP],
    ['a list that grows while it is read', 'a = [1]\nfor x in a:\n    a.append(x)', UNKNOWN],
    ['a repeated string', "return 'a' * 10**12", LONG],
    ['a repeated list', 'return [0] * 10**12', LARGE],
    ['a long range', 'return sum(range(10**12))', LARGE],
    ['a string that doubles', "a = 'a'\nfor _ in range(60):\n    a += a", LONG],
    ['a replacement that squares', "a = 'a' * 100000\nreturn a.replace('a', a)", LONG],
    ['a join that squares', "a = 'a' * 100000\nreturn a.join(a)", LONG],
    ['a wide field', "return '%999999999999d' % 1", LONG],
    ['a wide format', "return '{:>999999999999}'.format('a')", LONG],
    ['a tower of powers', 'return 9 ** 9 ** 9', /beyond 53 bits/],
    ['a wide shift', 'return 1 << 10**12', /beyond 53 bits/],
    ['the text of a shared tree', 'a = []\nfor _ in range(60):\n    a = [a, a]\nreturn str(a)', UNKNOWN],
    ['the hash of a shared tree', 'a = ()\nfor _ in range(60):\n    a = (a, a)\nreturn {a}', UNKNOWN],
    ['comparing shared trees', 'a, b = [], []\nfor _ in range(60):\n    a, b = [a, a], [b, b]\nreturn a == b', STEPS],
    ['a list that holds itself', 'a = []\na.append(a)\nreturn str(a)', DEEP],
    ['comparing lists that hold themselves', 'a, b = [], []\na.append(a)\nb.append(b)\nreturn a == b', DEEP],
    ['a long chain of iterators', 'a = [1]\nfor _ in range(50000):\n    a = map(int, a)\nreturn list(a)', DEEP],
    ['a slow search', "return 'b' + 'a' * 10**6 in 'a' * 3 * 10**6", STEPS],
    ['a product', "import itertools\nreturn list(itertools.product(*['abcdefgh'] * 20))", LARGE],
    ['a regex that backtracks', "import re\nreturn re.match('(a+)+$', 'a' * 60 + 'b')", STEPS],
    ['a regex that counts to nothing', "import re\nreturn re.match('(?:(?:){999}){999999}', '')", UNKNOWN],
    ['a deep regex', "import re\nreturn re.match('(' * 9000 + ')' * 9000, '')", DEEP],
    ['a wildcard that backtracks', "import fnmatch\nreturn fnmatch.fnmatch('a' * 90, '*a' * 30 + 'b')", STEPS],
  ])('%s', (_, body, expected) => {
    expect(outcomeOfBody(body)).toMatch(expected);
  });

  test.each([
    ['brackets', `${'('.repeat(50_000)}1${')'.repeat(50_000)}`],
    ['lists', `${'['.repeat(5000)}${']'.repeat(5000)}`],
    ['signs', `${'-'.repeat(50_000)}1`],
    ['negations', `${'not '.repeat(20_000)}1`],
    ['lambdas', `${'lambda:'.repeat(5000)}1`],
  ])('deep %s are refused, as they are by Python', (_, code) => {
    expect(outcomeOf(code)).toMatch(/^error: SyntaxError/);
  });

  test.each([
    ['sums', `${'1+'.repeat(50_000)}1`],
    ['attributes', `d${'.a'.repeat(50_000)}`],
    ['text', `'${'a'.repeat(1_000_000)}'`],
  ])('long %s', (_, code) => {
    expect(outcomeOf(code)).toMatch(/^unknown: .*(?:too long|too deeply)/);
  });
});

test('a datastore with many runaway expressions gives each further one few steps, and still evaluates plain ones', () => {
  const host = testHost();
  const runaway = () => evaluateInline("'b' + 'a' * 10**5 in 'a' * 10**6", host);
  for (let count = 0; count < 51; count++) expect(runaway).toThrow('takes more than 1000000 steps');
  expect(runaway).toThrow('takes more than 50000000 steps in all');
  expect(evaluateInline('1 + 1', host)).toBe('2');
});

describe('nothing of JavaScript is in reach', () => {
  const objects = [
    "''",
    '[]',
    '{}',
    '()',
    '1',
    'None',
    'd',
    'bb',
    'os.path',
    'str',
    'len',
    '(lambda: 0)',
    'ValueError()',
  ];

  test.each(['__proto__', 'constructor', 'prototype', 'toString', 'call', 'length', 'store', '__class__'])(
    '%s',
    (name) => {
      for (const code of [
        name,
        ...objects.flatMap((object) => [`(${object}).${name}`, `'{0.${name}}'.format(${object})`]),
      ]) {
        expect(outcomeOf(code)).toMatch(/^(?:unknown: |error: (?:Attribute|Name)Error)/);
      }
      expect(outcomeOf(`{}.get('${name}')`)).toBe('None');
      expect(outcomeOf(`dict(${name}=1)`)).toBe(`{'${name}': 1}`);
      expect(outcomeOfBody(`import ${name}\nreturn ${name}.a`)).toMatch(UNKNOWN);
    },
  );

  test.each([
    "open('/layer/a').read()",
    "eval('1')",
    "__import__('os')",
    "os.system('true')",
    "os.popen('true')",
    "os.environ['HOME']",
    "os.remove('/layer/a')",
    "bb.process.run('true')",
  ])('%s', (code) => {
    expect(outcomeOf(code)).toMatch(UNKNOWN);
  });
});

test('generated and then damaged code gives a text, an unknown or an error, and never throws', () => {
  const methods = 'split join format get pop append sort index replace getVar items update sub group __proto__'.split(
    ' ',
  );
  const functions =
    'str int len sorted dict set map zip max getattr os.path.join bb.utils.contains re.sub re.match'.split(' ');
  const { expression } = fc.letrec((tie) => {
    const inner = tie('expression');
    const items = fc.array(inner, { maxLength: 3 }).map((list) => list.join(', '));
    return {
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("'a b'", "'%s{}'", "'(a|)*'", "''", '0', '-1', '2.5', '10**9', 'None', 'd', '{}', 'str'),
        fc
          .tuple(inner, fc.constantFrom('+', '*', '%', '//', '<', 'in', 'or', '|', '**'), inner)
          .map((parts) => `(${parts.join(' ')})`),
        fc.tuple(inner, fc.constantFrom(...methods), items).map(([self, name, args]) => `(${self}).${name}(${args})`),
        fc.tuple(fc.constantFrom(...functions), items).map(([name, args]) => `${name}(${args})`),
        fc
          .tuple(inner, fc.constantFrom('', ':', '::'), inner)
          .map(([self, colon, index]) => `${self}[${colon}${index}]`),
        fc.tuple(inner, inner).map(([element, source]) => `[${element} for x in ${source}]`),
        items.map((list) => `[${list}]`),
      ),
    };
  });
  const damage = fc.option(fc.tuple(fc.nat(), fc.constantFrom('', ...'([{"\\*:,\n\0é')), { freq: 2 });
  fc.assert(
    fc.property(expression, damage, (code, change) => {
      const at = change ? change[0] % code.length : 0;
      const text = change ? code.slice(0, at) + change[1] + code.slice(at + 1) : code;
      const defs = `def f(d):\n    import re\n    return ${text}\n`;
      expect(outcomeOf('f(d)', { defs })).not.toMatch(/\[object |undefined|NaN/);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
