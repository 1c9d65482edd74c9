import { expect, test } from '@jest/globals';
import { datastoreCalls, functionsGivenDatastore, variableReads, variableWrites } from './accesses';
import { matchesPattern } from './patterns';

const show = ({ method, pattern, flag }) => `${method} ${pattern.join('*')}${flag ? `[${flag.join('*')}]` : ''}`;

test.each([
  ["d.setVar('A', 'b')", ['setVar A']],
  ['e.data.appendVar("A", x); d.prependVar(\n  "B", y)', ['appendVar A', 'prependVar B']],
  ["d.renameVar('A', 'B')", ['renameVar A', 'renameVar B']],
  ["d.appendVarFlag('do_x', 'depends', ' a:do_b')", ['appendVarFlag do_x[depends]']],
  ["d.delVarFlags('A')", ['delVarFlags A[*]']],
  ["bb.data.setVar('A', 'b', d)", ['setVar A']],
  ["d.setVar('RDEPENDS:' + pn, 'x')", ['setVar RDEPENDS:*']],
  ["d.setVar('FILES:%s-dev' % pkg, 'x')", ['setVar FILES:*-dev']],
  ["d.setVar('%s:%s' % ('A', f(x, y)), 'x')", ['setVar A:*']],
  ["d.setVar('A_{}_B'.format(x), 'x')", ['setVar A_*_B']],
  ["d.setVar(f'A:{x}', 'x')", ['setVar A:*']],
  ["d.setVar('A' if x else 'B', 'x')", ['setVar *']],
  ["d.setVar(name, 'x')", ['setVar *']],
  ["for v in ('A', 'B'):\n    d.delVar(v + ':' + p)", ['delVar A:*', 'delVar B:*']],
  ["for v in 'A B'.split():\n    d.delVar(v)", ['delVar A', 'delVar B']],
  ["v = 'A'\nfor k, v in pairs:\n    d.delVar(v)", ['delVar A', 'delVar *']],
  ["key = 'PKG:%s' % p\nd.setVar(key, 'x')", ['setVar PKG:*']],
  ["key = 'A'\nkey += x\nd.setVar(key, 'x')", ['setVar A', 'setVar *']],
  ["def add(name, x):\n    d.appendVar(name, x)\nadd('A', 1)\nadd('B', 2)", ['appendVar A', 'appendVar B']],
  ["data = e.data\ndata.setVar('A', 'b')", ['setVar A']],
  ["copy = d.createCopy()\ncopy.setVar('A', 'b')", []],
  ["d.setVar('A', 'b')\nd = bb.data.createCopy(d)\nd.setVar('B', 'b')", ['setVar A']],
  ["other.setVar('A', 'b'); self.d.setVar('A', 'b')", []],
  ["# d.setVar('A', 'b')\nx = \"d.setVar('A', 'b')\"", []],
  ["d.setVar('A', ", []],
])('writes of %j', (code, expected) => {
  expect(variableWrites(code).map(show)).toEqual(expected);
});

test.each([
  ["d.getVar('A') + d.getVarFlag('B', 'f')", ['getVar A', 'getVarFlag B[f]']],
  ["bb.utils.contains('A', 'x y', d.getVar('B'), '', d)", ['contains A x y', 'getVar B']],
  ["bb.utils.contains_any('A', ['x', 'y'], '', '', d)", ['contains_any A x y']],
  ["bb.utils.filter('A', words, d)", ['filter A']],
  ["base_conditional('A', '1', '', '', d)", ['conditional A']],
  ['f"{d.getVar(\'A\')}"', ['getVar A']],
  ["copy = d.createCopy()\ncopy.getVar('A')", ['getVar A']],
  ["filter(None, 'A')", []],
])('reads of %j', (code, expected) => {
  const reads = variableReads(code);
  expect(
    reads.map((read) => [show(read), ...read.words.map(({ start, end }) => code.slice(start, end))].join(' ')),
  ).toEqual(expected);
});

test('a call carries the offsets of its parts', () => {
  const code = "x = d.getVar( 'A,' , expand=f(1, 2), *more) # (";
  const [call] = datastoreCalls(code);
  const text = ({ start, end }) => code.slice(start, end);
  expect([call, call.methodSpan, ...call.args].map(text)).toEqual([
    code.slice(4, -4),
    'getVar',
    "'A,'",
    'f(1, 2)',
    'more',
  ]);
  expect(call.args.map(({ keyword }) => keyword)).toEqual([undefined, 'expand', '*']);
});

test('functions that are given the datastore', () => {
  const code =
    "def own(d):\n    a(d); b(1); oe.x.c('y', e.data); bb.build.exec_func('f', d); bb.utils.filter('A', 'b', d)";
  expect(functionsGivenDatastore(code)).toEqual(['a', 'oe.x.c', 'f']);
});

test.each([
  [['A'], 'A', true],
  [['A'], 'AB', false],
  [['A:', ''], 'A:b', true],
  [['A', 'A'], 'A', false],
  [['', ':', '-dev'], 'A:b-dev', true],
  [['', ':', '-dev'], 'A-dev', false],
])('%j against %s', (pattern, text, expected) => {
  expect(matchesPattern(pattern, text)).toBe(expected);
});
