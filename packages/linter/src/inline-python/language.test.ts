// Every expected value is what CPython 3.12, with the library of BitBake 2.18, gives.
import { describe, expect, test } from '@jest/globals';
import { outcomeOf } from './test-host';

/** Of an error only the type is compared, since the wording is our own. */
function resultOf(body) {
  const defs = `def f():\n    import collections, fnmatch, functools, itertools, re, shlex, string, urllib.parse\n${body.replace(/^/gm, '    ')}\n`;
  return outcomeOf('f()', { defs }).replace(/^(error: \w+).*/, '$1');
}

describe.each([
  [
    'operators',
    [
      ['-7 // 2, -7 % 2, 7 / 2, 2 ** 10, 5 & 3, ~1', '(-4, 1, 3.5, 1024, 1, -2)'],
      ['1 < 2 <= 2 != 3', 'True'],
      ["not 'a' in 'b' and [] or 'c'", 'c'],
      ["['no', 'yes'][1 == 1]", 'yes'],
      ['(n := 2) * n', '4'],
      ["'a' + 1", 'error: TypeError'],
      ['1 // 0', 'error: ZeroDivisionError'],
    ],
  ],
  [
    'slices',
    [
      ["'abcdef'[1:-1], 'abcdef'[::-2], 'abc'[5:]", "('bcde', 'fdb', '')"],
      ['[1, 2, 3][-2:], (1, 2, 3)[:1]', '([2, 3], (1,))'],
      ["'abc'[3]", 'error: IndexError'],
    ],
  ],
  [
    'comprehensions',
    [
      ["[a + b for a in 'xy' for b in '12' if a + b != 'x2']", "['x1', 'y1', 'y2']"],
      ["{k: len(k) for k in ['a', 'bc']}", "{'a': 1, 'bc': 2}"],
      ["sorted({c for c in 'banana'})", "['a', 'b', 'n']"],
      ["' '.join(w.upper() for w in 'a b'.split())", 'A B'],
      ["[*'ab', *[1]], {**{'a': 1}, 'b': 2}", "(['a', 'b', 1], {'a': 1, 'b': 2})"],
    ],
  ],
  [
    'formats',
    [
      ["'%s-%03d-%x-%5.2f|%-3s|%r%%' % ('a', 7, 255, 2.5, 'b', 'c')", "a-007-ff- 2.50|b  |'c'%"],
      ["'%(a)s' % {'a': None}", 'None'],
      ["'%s %s' % ('a',)", 'error: TypeError'],
      ["'{1}{0}{n:>4}{0!r}{{}}'.format('a', 'b', n=1)", "ba   1'a'{}"],
      ["'{:#06x} {:.1f} {:*^5}'.format(26, 0.25, 'a')", '0x001a 0.2 **a**'],
      ['f\'{1 + 1:02d} {"a"!r} {{}}\'', "02 'a' {}"],
    ],
  ],
  [
    'strings',
    [
      [
        "' a  b c '.split(None, 1), 'a.b.c'.rsplit('.', 1), 'a,,b'.split(',')",
        "(['a', 'b c '], ['a.b', 'c'], ['a', '', 'b'])",
      ],
      ["'a-b-c'.partition('-'), 'a-b-c'.rpartition('-')", "(('a', '-', 'b-c'), ('a-b', '-', 'c'))"],
      ["'xxaxx'.strip('x'), 'aaa'.replace('a', 'b', 2), 'v1'.removeprefix('v')", "('a', 'bba', '1')"],
      ["'abc'.startswith(('x', 'a')), 'abca'.rfind('a'), 'abca'.count('a')", '(True, 3, 2)'],
      [
        "'a b-c'.title(), '-1'.zfill(4), '12'.isdigit(), 'a\\nb\\n'.splitlines()",
        "('A B-C', '-001', True, ['a', 'b'])",
      ],
      ["int('1f', 16), int(' -3 '), float('1.50'), hex(255)", "(31, -3, 1.5, '0xff')"],
      ["int('1.0')", 'error: ValueError'],
      ['None.split()', 'error: AttributeError'],
    ],
  ],
  [
    'collections',
    [
      ["sorted(['bb', 'a', 'cc'], key=len, reverse=True), list(reversed([1, 2]))", "(['bb', 'cc', 'a'], [2, 1])"],
      [
        "list(zip('ab', range(5))), list(enumerate('ab', 1)), list(filter(None, ['', 'a']))",
        "([('a', 0), ('b', 1)], [(1, 'a'), (2, 'b')], ['a'])",
      ],
      ["{'a': 1}.get('b', 2), list({'a': 1}.items()), list(dict.fromkeys('abab'))", "(2, [('a', 1)], ['a', 'b'])"],
      [
        "sorted(set('abc') - set('b') | set('z')), set('a').issubset('ab'), min(3, 1), sum([1, 2])",
        "(['a', 'c', 'z'], True, 1, 3)",
      ],
      ["{'a': 1}['b']", 'error: KeyError'],
      ["collections.defaultdict(list)['a'], list(collections.OrderedDict(b=1, a=2))", "([], ['b', 'a'])"],
      ["collections.namedtuple('P', 'x y')(1, y=2).y", '2'],
      [
        "list(itertools.chain('a', 'bc')), list(itertools.chain.from_iterable(['a', 'b'])), list(itertools.product('ab', 'c'))",
        "(['a', 'b', 'c'], ['a', 'b'], [('a', 'c'), ('b', 'c')])",
      ],
      ["functools.reduce(lambda a, b: b + a, 'abc'), functools.partial(int, base=2)('11')", "('cba', 3)"],
    ],
  ],
  [
    'regular expressions',
    [
      ["re.match(r'(i.86|x86_64)(-\\w+)?$', 'i686').groups()", "('i686', None)"],
      ["re.match('b', 'ab'), re.search('b', 'ab').span(), re.fullmatch('a|ab', 'ab')[0]", "(None, (1, 2), 'ab')"],
      ["re.search(r'(?P<major>\\d+)\\.(?P<minor>\\d+)', 'v1.22').groupdict()", "{'major': '1', 'minor': '22'}"],
      ["re.sub(r'(\\d)\\.(\\d)', r'\\2_\\g<1>', '1.2 3.4', count=1)", '2_1 3.4'],
      ["re.sub('[a-c]', lambda m: m.group().upper(), 'abz'), re.subn('x*', '-', 'axb')", "('ABz', ('-a--b-', 4))"],
      [
        "re.findall(r'(\\w)=(\\d)?', 'a=1 b='), re.findall('<.+?>', '<a><b>')",
        "([('a', '1'), ('b', '')], ['<a>', '<b>'])",
      ],
      ["re.split(r'\\s*(,)\\s*', 'a , b,c', maxsplit=1)", "['a', ',', 'b,c']"],
      ["re.findall(r'(?<=-)\\w+(?!\\.)\\b', '-ab. -cd'), re.findall(r'(.)\\1', 'aabcc')", "(['cd'], ['a', 'c'])"],
      ["re.compile('^A . # any', re.I | re.M | re.X).findall('ab\\nAc')", "['ab', 'Ac']"],
      [
        "bool(re.match('a$', 'a\\n')), bool(re.match(r'a\\Z', 'a\\n')), re.escape('a+b_c.d')",
        "(True, False, 'a\\\\+b_c\\\\.d')",
      ],
      ["[m.start() for m in re.finditer('a{2,}', 'aa a aaa')]", '[0, 5]'],
      ["re.match('a', 'a').group(1)", 'error: IndexError'],
      ["re.match('a', None)", 'error: TypeError'],
    ],
  ],
  [
    'paths and words',
    [
      [
        "os.path.join('a', '/b', 'c', ''), os.path.normpath('a//b/../c/'), os.path.relpath('/usr/lib', '/usr/bin/x')",
        "('/b/c/', 'a/c', '../../lib')",
      ],
      [
        "os.path.split('/a/b/'), os.path.splitext('a.tar.gz'), os.path.splitext('.profile')",
        "(('/a/b', ''), ('a.tar', '.gz'), ('.profile', ''))",
      ],
      ["fnmatch.filter(['a.c', 'b.h', 'c.o'], '*.[!o]'), fnmatch.fnmatch('a+b', 'a+?')", "(['a.c', 'b.h'], True)"],
      [
        'shlex.split(\'a "b c"d e\\\\ f\'), shlex.quote("it\'s"), string.digits',
        "(['a', 'b cd', 'e f'], '\\'it\\'\"\\'\"\\'s\\'', '0123456789')",
      ],
      ["shlex.split('\"a')", 'error: ValueError'],
      ["urllib.parse.quote('a+b/é', safe='')", 'a%2Bb%2F%C3%A9'],
    ],
  ],
  [
    'the helpers of BitBake',
    [
      [
        "[bb.utils.vercmp_string(v, '1.9') for v in ['1.10', '1.9~rc1', '1.9a', '01.9', '1:0.1', '1.9-r1']]",
        '[1, -1, 1, 0, 1, 1]',
      ],
      ["bb.utils.vercmp_string_op('2', '10', '<='), bb.utils.explode_deps('a (>= 1.0) b')", "(True, ['a', 'b'])"],
      [
        "bb.utils.to_boolean('Yes'), bb.utils.to_boolean('0'), bb.utils.to_boolean('', 'default')",
        "(True, False, 'default')",
      ],
      ["bb.utils.to_boolean('perhaps')", 'error: ValueError'],
      [
        "bb.parse.vars_from_file('/layer/demo_1.2.bb', None), bb.parse.vars_from_file('a.conf', None)",
        "(['demo', '1.2', None], (None, None, None))",
      ],
      [
        "bb.fetch2.decodeurl('https://example.com/a.gz')[:5], dict(bb.fetch2.decodeurl('file://a.patch;apply=no')[5])",
        "(('https', 'example.com', '/a.gz', '', ''), {'apply': 'no'})",
      ],
    ],
  ],
])('%s', (_, cases) => {
  test.each(cases)('%s', (code, expected) => {
    expect(resultOf(`return ${code}`)).toBe(expected);
  });
});

test.each([
  [
    'loops',
    'for n in range(9):\n    if n % 2: continue\n    if n > 3: break\nelse:\n    n = -1\nwhile n < 7:\n    n += 2\nreturn n',
    '8',
  ],
  ['unpacking', "a, (b, c), *rest = 1, 'xy', 3, 4\nreturn c, b, rest", "('y', 'x', [3, 4])"],
  ['shared lists', 'a = b = [3]\na += [1]\nb.insert(0, 2)\na.sort()\ndel b[0]\nreturn a', '[2, 3]'],
  [
    'exceptions',
    "log = []\ntry:\n    {}['a']\nexcept (IndexError, KeyError):\n    log.append('caught')\nelse:\n    log.append('passed')\nfinally:\n    log.append('done')\nreturn log",
    "['caught', 'done']",
  ],
  [
    'parameters',
    "def g(a, b=2, *c, e=5, **k):\n    return a, b, c, e, k\nreturn g(1), g(*'xyz', e=0, z=1)",
    "((1, 2, (), 5, {}), ('x', 'y', ('z',), 0, {'z': 1}))",
  ],
  ['closures', 'n = 0\ndef g():\n    nonlocal n\n    n += 1\ng()\ng()\nreturn n', '2'],
  ['generators', "def g():\n    yield 1\n    yield from 'ab'\nreturn list(g())", "[1, 'a', 'b']"],
  [
    'classes',
    'class A:\n    def __init__(self, n):\n        self.n = n\n    def twice(self):\n        return self.n * 2\nreturn A(2).twice()',
    '4',
  ],
  ['a local before its assignment', 'if False:\n    a = 1\nreturn a', 'error: UnboundLocalError'],
])('statements: %s', (_, body, expected) => {
  expect(resultOf(body)).toBe(expected);
});
