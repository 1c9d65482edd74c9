import { fix, lint } from '../engine/test-layer';
import { python2Code } from './python2-code';

const fn = (head, ...lines) => `${head}() {\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;
const found = (files, options) => lint(python2Code, files, options).map((one) => `${one.messageId}: ${one.text}`);

test.each([
  ['print "a"', 'syntax: print "a"'],
  ['os.chmod(a, 0755)', 'syntax: 0755'],
  ['raise ValueError, "a"', 'syntax: ,'],
  ['a.has_key(b)', 'name: has_key'],
  ['b = a.iteritems()', 'name: iteritems'],
  ['b = xrange(3)', 'name: xrange'],
  ['b = isinstance(a, basestring)', 'name: basestring'],
  ['import os, commands', 'name: commands'],
  ['from urlparse import urljoin', 'name: urlparse'],
])('%s', (line, expected) => {
  expect(found(fn('python do_a', line))).toEqual([expected]);
  expect(found(fn('python do_a', line), { release: 'krogoth' })).toEqual([]);
});

test.each([
  fn('python do_a', 'print("a")', 'b = "xrange(3)"  # a.has_key(b)'),
  fn('python do_a', 'from urllib.parse import urlparse', 'from io import StringIO'),
  fn('python do_a', 'six.iteritems(a)', 'tar.file(a)'),
  fn('python do_a', 'for file in openers:', '    file(a)'),
  fn('python do_a', 'try:', '    import urllib2', 'except ImportError:', '    pass'),
  `def unicode(a):\n    return a\n${fn('python do_a', 'unicode(a)')}`,
  fn('do_install', 'print "a"'),
])('quiet on %j', (text) => {
  expect(found(text)).toEqual([]);
});

test('a layer that names no release and spells overrides the old way may be meant for Python 2', () => {
  expect(found(`A_append = " a"\n${fn('python do_a', 'print "a"')}`, { release: null })).toEqual([]);
});

test('fixes what both Pythons can spell alike', () => {
  expect(fix(python2Code, fn('python do_a', 'try:', '    f(0755 <> a)', 'except OSError,e:', '    pass'))).toBe(
    fn('python do_a', 'try:', '    f(0o755 != a)', 'except OSError as e:', '    pass'),
  );
});
