import { fix, lint } from '../engine/test-layer';
import { obsoleteName } from './obsolete-name';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const series = (names) => ({ 'conf/layer.conf': `BBFILE_COLLECTIONS += "test"\nLAYERSERIES_COMPAT_test = "${names}"` });

test.each([
  ['BBVERSIONS = "1 2"', 'ignored', 'BBVERSIONS'],
  [{ 'conf/distro/a.conf': 'BB_ENV_EXTRAWHITE += "A"' }, 'refused', 'BB_ENV_EXTRAWHITE'],
  ['PNBLACKLIST[tool] = "broken"', 'refused', 'PNBLACKLIST'],
  ['CVE_CHECK_WHITELIST:append = " CVE-2000-1"', 'refused', 'CVE_CHECK_WHITELIST', { release: 'kirkstone' }],
  ['WHITELIST_GPL-3.0 = "a"', 'refused', 'WHITELIST_GPL-3.0'],
  ['PRINC_arm = "1"', 'ignored', 'PRINC', { release: 'dunfell' }],
  ['CVE_CHECK_IGNORE += "CVE-2000-1"', 'deprecated', 'CVE_CHECK_IGNORE'],
  ['A = "${SSTATE_DUPWHITELIST}"', 'reference', 'SSTATE_DUPWHITELIST'],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(obsoleteName, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['BBVERSIONS = "1 2"', { release: 'morty' }],
  ['PNBLACKLIST[tool] = "broken"', { release: 'honister' }],
  ['PNBLACKLIST[tool] = "broken"', { release: null }],
  ['SERIAL_CONSOLES = "9600;ttyS0"\nMY_PNBLACKLIST = "a"'],
  ['SERIAL_CONSOLE = "9600 ttyS0"\nA = "${SERIAL_CONSOLE}"'],
  ['python () {\n    print("${PNBLACKLIST}")\n}'],
  ['CVE_CHECK_IGNORE ?= ""'],
  [{ ...series('kirkstone scarthgap'), [RECIPE]: 'SERIAL_CONSOLE = "9600 ttyS0"' }, { release: null }],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(obsoleteName, files, options)).toEqual([]);
});

test.each([
  ['PNBLACKLIST[tool] = "broken"\r\n', 'SKIP_RECIPE[tool] = "broken"\r\n'],
  [
    'SYSROOT_DIRS_BLACKLIST += "a"\nA = "${SYSROOT_DIRS_BLACKLIST}"\n',
    'SYSROOT_DIRS_IGNORE += "a"\nA = "${SYSROOT_DIRS_IGNORE}"\n',
  ],
  ['SYSROOT_DIRS_IGNORE = "a"\nSYSROOT_DIRS_BLACKLIST = "b"\n', undefined],
  ['ICECC_USER_CLASS_BL = "a"\nICECC_SYSTEM_CLASS_BL = "b"\n', undefined],
  ['DISTUTILS_BUILD_ARGS = "a"\n', undefined],
])('fixes %j', (before, after) => {
  expect(fix(obsoleteName, before)).toBe(after);
});

test('makes no fix that the oldest release cannot read', () => {
  const files = { ...series('dunfell kirkstone'), [RECIPE]: 'PNBLACKLIST[tool] = "broken"' };
  expect(lint(obsoleteName, files, { release: null })).toHaveLength(1);
  expect(fix(obsoleteName, files, { release: null, unsafe: true })).toBeUndefined();
});
