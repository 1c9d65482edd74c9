import { fix, lint } from '../engine/test-layer';
import { flagOverride } from './flag-override';
import { syntaxError } from './syntax-error';

test.each([
  ['do_install:append[depends] = " a:do_b"', 'operation', 'do_install:append[depends]'],
  ['A:remove[f] = "x"', 'operation', 'A:remove[f]'],
  ['PACKAGECONFIG_append[x] = "y"', 'operation', 'PACKAGECONFIG_append[x]', { release: 'dunfell' }],
  ['do_install[depends_append] = " a:do_b"', 'operation', 'do_install[depends_append]'],
  ['do_compile:class-native[noexec] = "1"', 'override', 'do_compile:class-native[noexec]'],
  ['PACKAGECONFIG:arm[x] = "--x"', 'override', 'PACKAGECONFIG:arm[x]'],
  ['SRC_URI_arm[md5sum] = "0"', 'override', 'SRC_URI_arm[md5sum]', { release: 'daisy' }],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(flagOverride, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['do_install[depends] += "a:do_b"'],
  ['IMAGE_CMD:wic[vardeps] += "A"'],
  ['do_install:arm[vardepsexclude] = "A"'],
  ['RRECOMMENDS:tool-dev[nodeprrecs] = "1"'],
  ['PACKAGECONFIG[auto_remove] = "--x"'],
  ['do_image_${TYPE}[depends] = "a:do_b"', { release: 'dunfell' }],
  ['do_image_wic[depends] = "a:do_b"', { release: 'dunfell' }],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(flagOverride, files, options)).toEqual([]);
});

test('offers += as an unsafe fix', () => {
  expect(fix(flagOverride, 'A:append[f] = "x"\n')).toBeUndefined();
  expect(fix(flagOverride, 'A:append[f] = "x"\n', { unsafe: true })).toBe('A[f] += "x"\n');
  expect(fix(flagOverride, 'A:append:arm[f] = "x"\n', { unsafe: true })).toBeUndefined();
});

test.each(['A[f]:append = "x"', 'A[f]_append = "x"', 'A[f:append] = "x"', 'A[f]:arm += "x"'])(
  'leaves %j to a syntax error that names the cause',
  (text) => {
    const messages = lint([flagOverride, syntaxError], text).map(({ message }) => message);
    expect(messages).toEqual([expect.stringContaining('a flag takes no override')]);
  },
);
