import { lint } from '../engine/test-layer';
import { syntaxError } from './syntax-error';

const bytes = (text, encoding) => ({ 'a.bb': Buffer.from(text, encoding) });

describe('syntax-error', () => {
  test.each([
    ['A = "1" # why\n', /comment/],
    ['  A = "1"\n', /first column/],
    ['A = "1 \\\n# two \\\n"\n', /comment/],
    ['# x \\\nB = "2"\n', /backslash/],
    ['do_a() {\n    :\n', /clos/],
    ['do_a() {\n    cat <<EOF\n}\nEOF\n}\n', /here-document/],
    ['A = “1”\n', /curly/],
    ['<<<<<<< HEAD\n', /conflict/],
    ['\ufeffA = "1"\n', /byte-order mark/],
    [{ 'conf/local.conf': 'inherit a\n' }, /\.conf/],
    [bytes('A = "é"\n', 'latin1'), /Latin-1/],
    [bytes('\ufeffA = "1"\n', 'utf16le'), /UTF-16/],
    [bytes('\x7fELF\0\0\0\x01', 'latin1'), /binary/],
  ])('names the cause in %j', (files, cause) => {
    expect(lint(syntaxError, files).map(({ message }) => message)).toEqual([expect.stringMatching(cause)]);
  });

  test.each(['A = "1" # was "2"\n', 'A = "1"\r\nB = "é"', 'A\u00a0= "1"\n', ''])('accepts %j', (text) => {
    expect(lint(syntaxError, text)).toEqual([]);
  });

  test('goes on after an error', () => {
    expect(lint(syntaxError, 'A = "1\nB = "2"\n C = "3"\n').map(({ line }) => line)).toEqual([1, 3]);
  });

  test('holds new syntax against a release only if the release is known', () => {
    const text = 'A_append = "1"\ninherit_defer a\n';
    expect(lint(syntaxError, text, { release: 'dunfell' })).toHaveLength(1);
    expect(lint(syntaxError, text, { release: null })).toEqual([]);
  });
});
