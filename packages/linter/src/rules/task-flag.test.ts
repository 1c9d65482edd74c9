import { fix, lint } from '../engine/test-layer';
import { taskFlag } from './task-flag';

const complete = { complete: true };

test.each([
  ['do_a[depends] = "b:do_c zlib"', 'form', 'zlib'],
  ['do_a[rdepends] += "do_b"', 'form', 'do_b'],
  ['do_a[depends] = "virtual:native:b:do_c"', 'form', 'virtual:native:b:do_c'],
  ['do_a[depends] = "${PN}-native"', 'form', '${PN}-native'],
  ["do_a[depends] = \"${@'b' if d.getVar('C') else ''}\"", 'form', "${@'b' if d.getVar('C') else ''}"],
  ['do_a[mcdepends] = "mc:b:c:do_d"', 'form', 'mc:b:c:do_d'],
  ['do_a[depends] = "b:deploy"', 'task', 'b:deploy'],
  ['do_a[deptask] = "populate_sysroot"', 'task', 'populate_sysroot'],
  ['do_a[recrdeptask] = "b:do_deploy"', 'notTask', 'b:do_deploy'],
  ['do_a[postfuncs] += "tidy"', 'function', 'tidy', complete],
  ['do_a[prefuncs] += "tidy;"', 'function', 'tidy;'],
  ['do_a[noexec] = "0"', 'presence', '"0"'],
  ['do_a[nostamp] = ""', 'presence', '""'],
  ["do_a[noexec] = \"${@'1' if d.getVar('C') else '0'}\"", 'presence', `"\${@'1' if d.getVar('C') else '0'}"`],
  ['do_a[umask] = "089"', 'octal', '089'],
  ['do_a[depends] = "b:do_deplyo"', 'task', 'b:do_deplyo'],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(taskFlag, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['do_a[depends] = "virtual/kernel:do_deploy ${MLPREFIX}b:do_c"'],
  ['do_a[depends] = "${ELSEWHERE}"'],
  ['B = "b:do_c"\ndo_a[depends] = "${B}"'],
  ['do_a[depends] = ""'],
  ['do_a[depends] = "b:do_c"\ndo_a[depends] .= "_d"'],
  ['do_a[mcdepends] = "mc::b:c:do_d"'],
  ['do_a[recrdeptask] = "do_a * do_b"'],
  ['do_a[postfuncs] += "tidy"'],
  ['do_a[postfuncs] += "tidy"\ntidy() {\n    :\n}', complete],
  ['def tidy(d):\n    pass\n\ndo_a[postfuncs] += "tidy"', complete],
  ['do_a[noexec] = "1"'],
  ['do_a[network] = "0"'],
  ['do_a[umask] = "022"'],
  ['do_a[umask] = "${MASK}"'],
  ['PACKAGECONFIG[depends] = "--with-depends"'],
  ["B ?= \"\"\ndo_a[depends] = \"${@'${B}:do_c' if d.getVar('B') else ''}\""],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(taskFlag, files, options)).toEqual([]);
});

test('adds do_ where that makes a task of OE-Core', () => {
  expect(fix(taskFlag, 'do_a[depends] = "b:deploy \\\r\n  ${C}:install"\r\n')).toBe(
    'do_a[depends] = "b:do_deploy \\\r\n  ${C}:install"\r\n',
  );
  expect(fix(taskFlag, 'do_a[depends] = "b:ship"\n')).toBeUndefined();
});

test('offers unset where the release has it', () => {
  expect(fix(taskFlag, 'do_a[noexec] = "0"\n', { unsafe: true })).toBe('unset do_a[noexec]\n');
  expect(fix(taskFlag, 'do_a[noexec] = "0"\n', { unsafe: true, release: 'daisy' })).toBeUndefined();
});
