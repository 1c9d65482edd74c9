import { describe, expect, test } from '@jest/globals';
import { evaluateInline } from './evaluate';
import { outcomeOf, testHost } from './test-host';

const variables = { PN: 'demo', PV: '1.2.3', BP: '${PN}-${PV}', FEATURES: 'x11 alsa', VAGUE: '?' };

test.each([
  ["d.getVar('BP')", 'demo-1.2.3'],
  ["d.getVar('BP', False)", '${PN}-${PV}'],
  ["d.getVar('NOTHING')", 'None'],
  ["'.'.join(d.getVar('PV').split('.')[:2])", '1.2'],
  ["bb.utils.contains('FEATURES', 'x11', 'yes', 'no', d)", 'yes'],
  ["bb.utils.filter('FEATURES', 'x11 pam alsa', d)", 'alsa x11'],
  ['PN', 'demo'],
  ["d.getVar('VAGUE')", 'unknown: reads VAGUE'],
  ["time.strftime('%Y')", 'unknown: calls time.strftime'],
  ['nothing', "error: NameError: name 'nothing' is not defined"],
])('%s', (code, expected) => {
  expect(outcomeOf(code, { variables })).toBe(expected);
});

test.each([
  ["d.getVar('BP')", 'daisy', '${PN}-${PV}'],
  ["d.getVar('BP')", 'morty', 'error: TypeError: missing the argument expand'],
  ['7 / 2', 'daisy', '3'],
  ['7 / 2', 'dunfell', '3.5'],
  ["map(str, [1]), {'a': 1}.has_key('a')", 'daisy', "(['1'], True)"],
  ["' '.join({'a': 1, 'b': 2})", 'dunfell', 'a b'],
])('%s in %s', (code, release, expected) => {
  expect(outcomeOf(code, { variables, release })).toBe(expected);
});

test('the order of a set is never guessed', () => {
  expect(outcomeOf("' '.join(set('ab'))")).toMatch(/^unknown: depends on the order/);
  expect(outcomeOf("' '.join(sorted(set('ab')))")).toBe('a b');
});

test('a copy of the datastore may be changed', () => {
  const defs =
    "def f(d):\n    copy = d.createCopy()\n    copy.setVar('PN', 'b')\n    return copy.getVar('BP'), d.getVar('PN')\n";
  expect(outcomeOf('f(d)', { variables, defs })).toBe("('b-1.2.3', 'demo')");
});

test('what an expression writes to the datastore lasts until it ends', () => {
  const host = testHost({ variables });
  expect(evaluateInline("d.setVar('PN', 'b') or d.appendVar('PV', 'c') or d.getVar('BP')", host)).toBe('b-1.2.3c');
  expect(evaluateInline("d.getVar('BP')", host)).toBe('demo-1.2.3');
});

describe("a layer's modules", () => {
  const modules = {
    'oe.words':
      'import subprocess\nMARK = "!"\ndef shout(a):\n    return a + MARK\ndef run():\n    return subprocess.call("a")\n',
    'oe.buildcfg': 'def name():\n    return "a"\n',
    'oe.maketype': 'import inspect\n',
    'oe.types': 'def boolean(value):\n    return value == "on"\n',
  };

  test.each([
    ["oe.words.shout('a')", 'a!'],
    ['oe.words.run()', 'unknown: calls subprocess.call'],
    ['oe.buildcfg.name()', 'a'],
    ['oe.buildcfg.detect_revision(d)', 'unknown: runs git'],
    ['oe.absent.f()', 'unknown: uses oe.absent'],
    ["oe.maketype.create('on', 'boolean', doc='a')", 'True'],
    ["oe.maketype.create('a:b', 'list', separator=':')", "['a', 'b']"],
  ])('%s', (code, expected) => {
    expect(outcomeOf(code, { modules })).toBe(expected);
  });
});

describe('files', () => {
  const world = {
    files: ['/layer/a/x.cfg', '/layer/b/x.cfg', '/layer/b/.y.cfg', '/layer/b/z.txt'],
    defs: 'def find(pattern):\n    import glob\n    return glob.glob(pattern)\n',
  };

  test.each([
    ["os.path.isdir('/layer/a'), os.path.exists('/layer/c')", '(True, False)'],
    ["sorted(find('/layer/*/*.cfg'))", "['/layer/a/x.cfg', '/layer/b/x.cfg']"],
    ["find('/layer/*/x.cfg')", 'unknown: depends on the order of a set or another unordered collection'],
    ["find('*.cfg')", 'unknown: depends on the working directory'],
    ["bb.utils.which('/layer/a:/layer/b', 'z.txt')", '/layer/b/z.txt'],
    ["bb.utils.which('/layer/a:/layer/b', 'x.cfg', 1)", '/layer/b/x.cfg'],
  ])('%s', (code, expected) => {
    expect(outcomeOf(code, world)).toBe(expected);
  });
});

test.each([
  ['0123456789'.repeat(4), 'AUTOINC+0123456789'],
  ['AUTOINC', 'unknown: asks the fetcher for a revision'],
  ['v1.0', 'unknown: asks the fetcher for a revision'],
])('the source revision for %s', (SRCREV, expected) => {
  const variables = { SRC_URI: 'git://example.com/a.git;branch=main file://a.patch', SRCREV };
  expect(outcomeOf('bb.fetch2.get_srcrev(d)', { variables })).toBe(expected);
});
