import { expect, test } from '@jest/globals';
import { inlineOutcomes } from './outcomes';
import { testHost } from './test-host';

const host = testHost({
  variables: { PN: 'demo', FEATURES: 'x11', VAGUE: '?' },
  defs: `def pick(d):
    if d.getVar('VAGUE'):
        return ' a'
    return 'b' if d.getVar('PN') else ''
def partly(d):
    PN = d.getVar('VAGUE')
    if PN:
        return PN
    return 'b'
def endless(d):
    return endless(d)
`,
});

test.each([
  ["bb.utils.contains('FEATURES', 'x11', ' a', '', d)", [' a', '']],
  ["bb.utils.contains_any('VAGUE', 'x y', 'a', 'b', d)", ['a', 'b']],
  ["base_contains('A', 'x', 'a', base_conditional('B', '1', 'b', 'c', d), d)", ['a', 'b', 'c']],
  ["bb.utils.contains('A', 'x', truevalue='a', falsevalue='b', d=d)", ['a', 'b']],
  ["oe.utils.conditional('A', '1', '${B}', '', d)", ['${B}', '']],
  ["oe.utils.version_less_or_equal('PV', '2', 'a', 'b', d)", ['a', 'b']],
  ["oe.utils.ifelse(d.getVar('VAGUE'), 'a', 'b')", ['a', 'b']],
  ["oe.utils.vartrue('A', 'a', 'b', d)", ['a', 'b']],
  ["oe.utils.any_distro_features(d, 'x y')", ['1', '']],
  ["oe.utils.both_contain('A', 'B', 'x', d)", ['x', '']],
  ["bb.utils.filter('FEATURES', 'x11 pam', d)", ['', 'x11', 'pam']],
  ["'a' if d.getVar('PN') == 'demo' else 'b'", ['a', 'b']],
  ["d.getVar('VAGUE') and 'a' or 'b'", ['a', 'b']],
  ["d.getVar('PN') == 'x' and 'a' or ''", ['a', '']],
  ["['a', 'b'][d.getVar('VAGUE') == '1']", ['a', 'b']],
  ["{'x': 'a'}.get(d.getVar('VAGUE'), 'b')", ['a', 'b']],
  ["'-' + ('a' if x else 'b') + ('' if y else '!')", ['-a', '-a!', '-b', '-b!']],
  ["'--%s-%s' % ('with' if x else 'without', 'z')", ['--with-z', '--without-z']],
  ["'-{}'.format('a' if x else 'b')", ['-a', '-b']],
  ['f"-{1 if x else 2}"', ['-1', '-2']],
  ["d.getVar('VAGUE') == '1'", ['True', 'False']],
  ['pick(d)', [' a', 'b', '']],
])('%s is complete', (code, texts) => {
  expect(inlineOutcomes(code, host)).toEqual({ texts, complete: true });
});

test.each([
  ["d.getVar('PN')", ['demo']],
  ["d.getVar('UNSET')", []],
  ["d.getVar('VAGUE') or 'b'", ['b']],
  ["' ' + d.getVar('PN') if x else ''", [' demo', '']],
  ["bb.utils.contains('A', 'x', time.time(), '', d)", ['']],
  ["bb.utils.contains('A', 'x', 'a')", ['a']],
  ['partly(d)', ['b']],
  ['endless(d)', []],
  ["'a' +", []],
  [Array(20).fill("('a' if x else 'b')").join(' + '), []],
])('%s is incomplete', (code, texts) => {
  expect(inlineOutcomes(code, host)).toEqual({ texts, complete: false });
});
