import { fix, lint } from '../engine/test-layer';
import { pythonTabs } from './python-tabs';

const found = (files, options) => lint(pythonTabs, files, options).map((one) => `${one.messageId}: ${one.text}`);

test.each(['def f():\n\tpass\n', 'python () {\n\ta = 1\n\tb = 2\n}\n', 'python do_a() {\n    a = """\n\tb"""\n}\n'])(
  '%j',
  (text) => {
    expect(found(text)).toEqual(['tab: \t']);
    expect(found(text, { release: 'thud' })).toEqual([]);
  },
);

test.each(['do_install() {\n\t:\n}\n', 'python () {\n    a = "\t"\t# b\n}\n', 'A = "\\\n\t${@f()}"\n'])(
  'quiet on %j',
  (text) => {
    expect(found(text)).toEqual([]);
  },
);

test('fixes a function that has nothing but tabs', () => {
  expect(fix(pythonTabs, 'def f():\n\tif a:\n\t\treturn "\t"\n')).toBe('def f():\n    if a:\n        return "\t"\n');
});

test.each(['def f():\n\tif a:\n\t  pass\n', 'def f():\n\treturn """\n\ta"""\n'])('leaves %j alone', (text) => {
  expect(fix(pythonTabs, text, { unsafe: true })).toBeUndefined();
});

test('a function that may be appended to changes only with unsafe fixes', () => {
  const text = 'python do_a() {\n\tpass\n}\n';
  expect(fix(pythonTabs, text)).toBeUndefined();
  expect(fix(pythonTabs, text, { unsafe: true })).toBe('python do_a() {\n    pass\n}\n');
});

test('quiet in a layer that names no release and spells overrides the old way', () => {
  expect(found('A_append = " a"\ndef f():\n\tpass\n', { release: null })).toEqual([]);
});
