import { fix, lint } from '../engine/test-layer';
import { commentInValue } from './comment-in-value';

test.each([
  ['A = "b" # was "c"', 'trailing', '# was "c"'],
  ["A = 'b' #or 'c'", 'trailing', "#or 'c'"],
  ['A = "${@d.getVar("B")}" # not "c"', 'trailing', '# not "c"'],
  ['A = "b \\\n    # c \\\n    d"', 'inside', '# c'],
  ['SRC_URI = "file://a \\\r\n    #file://b \\\r\n"\r\n', 'inside', '#file://b'],
  ['DEPENDS = "a # for now \\\n    b"', 'inside', '# for now'],
  ['DEPENDS = "a #b"', 'inside', '#b'],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(commentInValue, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['# A = "b"\nA = "c"'],
  ['HOMEPAGE = "https://example.org/#top"'],
  ['DESCRIPTION = "Follows annex \\\n    #14"'],
  ['SCRIPT = "\\\n    # made for you\\n\\\n    true\\n"'],
  ['EXTRA_OEMAKE = "COLOUR=\'a #fff\'"'],
  ['A = "-c "#fff""'],
  ['A = "track #4"'],
  ['A = "${@"b" + " #" + "c"}"'],
  ['A = "b" # c'],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(commentInValue, files, options)).toEqual([]);
});

test.each([
  ['A = "b" # was "c"\n', '# was "c"\nA = "b"\n'],
  ['A = "b \\\r\n  c" # was "d"\r\n', '# was "d"\r\nA = "b \\\r\n  c"\r\n'],
  ['A = "b \\\n  # c \\\n"\n', undefined],
])('fixes %j', (before, after) => {
  expect(fix(commentInValue, before)).toBe(after);
});
