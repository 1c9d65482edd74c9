import { fix, lint, testProject, TEST_ROOT } from '../engine/test-layer';
import { activate, NO_SETTINGS } from '../engine/context';
import { lintFile } from '../engine/lint';
import { overrideSyntax } from './override-syntax';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';

test.each([
  ['A_append = " x"', 'A:append = " x"'],
  ['A_remove_arm_libc-musl = "x"', 'A:remove:arm:libc-musl = "x"'],
  ['A_append_some-board = " x"', 'A:append:some-board = " x"'],
  ['A_append_x86_64 = " x"', 'A:append:x86_64 = " x"'],
  ['A:append_task-patch = " x"', 'A:append:task-patch = " x"'],
  ['CFLAGS_arm = "x"', 'CFLAGS:arm = "x"'],
  ['CFLAGS_board_append = " x"', 'CFLAGS:board:append = " x"'],
  ['OWN_class-native = "x"', 'OWN:class-native = "x"'],
  ['OWN_mips = "x"\nB = "${OWN}"', 'OWN:mips = "x"\nB = "${OWN}"'],
  ['OWN_board = "x"\nB = "${OWN}"', 'OWN:board = "x"\nB = "${OWN}"'],
  ['export OWN = "a"\nexport OWN_x86-64 = "x"', 'export OWN = "a"\nexport OWN:x86-64 = "x"'],
  ['PACKAGE_ARCH_board = "x"', 'PACKAGE_ARCH:board = "x"'],
  ['PREFERRED_PROVIDER_virtual/egl_board = "x"', 'PREFERRED_PROVIDER_virtual/egl:board = "x"'],
  ['CFLAGS_own_arm = "x"\nB = "${CFLAGS_own}"', 'CFLAGS_own:arm = "x"\nB = "${CFLAGS_own}"'],
  ['TUNE_PKGARCH_64_tune-a = "x"', 'TUNE_PKGARCH_64:tune-a = "x"'],
  ['A = "${@d.getVar(\'B_tune-\' + t)}"', 'A = "${@d.getVar(\'B:tune-\' + t)}"'],
  ['A = "${@d.getVar(\'FILES_plugin-\' + t)}"', 'A = "${@d.getVar(\'FILES:plugin-\' + t)}"'],
  ['RDEPENDS_${PN} = "x"', 'RDEPENDS:${PN} = "x"'],
  ['RDEPENDS:${PN}_class-target = "x"', 'RDEPENDS:${PN}:class-target = "x"'],
  ['RDEPENDS_${PN}-dev_append_arm = " x"', 'RDEPENDS:${PN}-dev:append:arm = " x"'],
  ['RDEPENDS_${PN}_board = "x"', 'RDEPENDS:${PN}:board = "x"'],
  ['PACKAGES = "${PN}-a_b"\nFILES_${PN}-a_b = "x"', 'PACKAGES = "${PN}-a_b"\nFILES:${PN}-a_b = "x"'],
  ['FILES_libtool = "x"', 'FILES:libtool = "x"'],
  ['FILES_${PN} = "${FILES_${PN}-dev}"', 'FILES:${PN} = "${FILES:${PN}-dev}"'],
  ['IMAGE_CMD_card() {\n\t:\n}', 'IMAGE_CMD:card() {\n\t:\n}'],
  ['SRCREV_docs_qemuarm = "1"', 'SRCREV_docs:qemuarm = "1"'],
  ['PREFERRED_PROVIDER_virtual/kernel_qemuall = "x"', 'PREFERRED_PROVIDER_virtual/kernel:qemuall = "x"'],
  ['do_install_ptest_append() {\n\t:\n}', 'do_install_ptest:append() {\n\t:\n}'],
  ['do_compile_class-native() {\n\t:\n}', 'do_compile:class-native() {\n\t:\n}'],
  ['pkg_postinst_ontarget_${PN}() {\n\t:\n}', 'pkg_postinst_ontarget:${PN}() {\n\t:\n}'],
  ['do_a[vardeps] += "FILES_${PN} B"', 'do_a[vardeps] += "FILES:${PN} B"'],
  ['python () {\n    d.getVar("FILES_" + p)\n}', 'python () {\n    d.getVar("FILES:" + p)\n}'],
  ["def f(d):\n    d.setVar('RDEPENDS_%s' % p, '')", "def f(d):\n    d.setVar('RDEPENDS:%s' % p, '')"],
  ['A = "${@d.getVar(\'PKG_${PN}\')}"', 'A = "${@d.getVar(\'PKG:${PN}\')}"'],
  ['A_append = " x \\\r\n  y"\r\nFILES_${PN} = "z"\r', 'A:append = " x \\\r\n  y"\r\nFILES:${PN} = "z"\r'],
  ['SRC_URI = "git://h/r;name=docs"\nSRCREV:docs = "1"', 'SRC_URI = "git://h/r;name=docs"\nSRCREV_docs = "1"'],
  ['PREFERRED_VERSION:gcc = "1"', 'PREFERRED_VERSION_gcc = "1"'],
  ['PREFERRED_PROVIDER:virtual/egl:arm = "x"', 'PREFERRED_PROVIDER_virtual/egl:arm = "x"'],
  ['do_install:ptest() {\n\t:\n}', 'do_install_ptest() {\n\t:\n}'],
])('migrates %j', (before, after) => {
  expect(fix(overrideSyntax, `${before}\n`)).toBe(`${after}\n`);
  expect(lint(overrideSyntax, `${after}\n`)).toEqual([]);
});

test.each([
  'FILES_SOLIBSDEV = ""',
  'export CC_aarch64 = "x"',
  'LICENSE_FLAGS = "commercial"',
  'SRCREV_docs = "1"',
  'SRC_URI = "git://h/r;name=arm"\nSRCREV_arm = "1"',
  'SRCREV:qemuarm = "1"',
  'SRCREV:some-board = "1"',
  'PREFERRED_VERSION_linux = "1"',
  'PREFERRED_VERSION:pn-gcc = "1"',
  'LAYERDEPENDS_meta_arm = "core"',
  'ALTERNATIVE_PRIORITY_${PN} = "10"',
  'VIRTUAL-RUNTIME_init_manager = "x"',
  'OWN_arm = "x"\nB = "${OWN_arm} ${OWN}"',
  'CFLAGS_arm = "x"\nB = "${CFLAGS_${HOST_ARCH}}"',
  'CFLAGS_arm = "x"\nB = "${@d.getVar(\'CFLAGS_\' + a)}"',
  'FILES_common = "x"\nFILES:${PN} = "${FILES_common}"',
  'PACKAGES = "${PN}-emu_arm"\nFILES:${PN}-emu_arm = "x"',
  'do_install_arm() {\n\t:\n}\ndo_install() {\n\tdo_install_arm\n}',
  'do_install_ptest() {\n\t:\n}',
  'python () {\n    # "FILES_" + p\n    bb.note("see FILES_" + p)\n    items.append("not_remove")\n}',
  'python () {\n    d.getVar("ALTERNATIVE_TARGET_%s" % p)\n}',
  'do_a() {\n\techo "FILES_${PN}" ${list_append}\n}',
])('accepts %j', (text) => {
  expect(lint(overrideSyntax, `${text}\n`)).toEqual([]);
});

test.each(['do_remove_docs() {\n\t:\n}', 'A_appendix = "x"', 'A_append_B = "x"', 'def list_append(d):\n    pass'])(
  'reports %j, which needs another name, without a fix',
  (text) => {
    expect(lint(overrideSyntax, `${text}\n`)).toMatchObject([{ messageId: 'refused' }]);
    expect(fix(overrideSyntax, `${text}\n`, { unsafe: true })).toBeUndefined();
  },
);

test('an unknown override in a file with colons has only an unsafe fix', () => {
  const text = 'A:append = " x"\nDEPENDS_board = "y"\n';
  expect(fix(overrideSyntax, text)).toBeUndefined();
  expect(fix(overrideSyntax, text, { unsafe: true })).toContain('DEPENDS:board');
});

test('learns overrides from machines and from the settings', () => {
  const text = 'OWN_board = "x"\nOWN_chip = "x"\nOWN_shop = "x"\nOWN_other = "x"\nexport OWN\n';
  const files = { [RECIPE]: text, 'conf/machine/board.conf': 'MACHINEOVERRIDES =. "chip:"\n' };
  const found = lint(overrideSyntax, files, { complete: true, settings: { overrides: ['shop'] } });
  expect(found.map(({ text }) => text)).toEqual(['OWN_board', 'OWN_chip', 'OWN_shop']);
});

test('follows an unsaved edit to another file', () => {
  const other = 'recipes-test/other/other.inc';
  const { project } = testProject({ [RECIPE]: 'CFLAGS_arm = "x"\n', [other]: '\n' }, { complete: true });
  const setup = { rules: [activate(overrideSyntax)], settings: NO_SETTINGS };
  const count = () => lintFile(project, `${TEST_ROOT}/${RECIPE}`, setup).findings.length;
  expect(count()).toBe(1);
  project.setContent(`${TEST_ROOT}/${other}`, { text: 'B = "${CFLAGS_arm}"\n' });
  expect(count()).toBe(0);
});

test('is silent where both spellings are read', () => {
  expect(lint(overrideSyntax, 'A_append = " x"\nA:append = " y"\n', { release: 'dunfell' })).toEqual([]);
});

test('takes colons out in a release that lacks them', () => {
  const text = 'FILES:${PN}:append = " ${FILES:${PN}-dev}"\n';
  expect(fix(overrideSyntax, text, { release: 'zeus' })).toBe(text.replaceAll(':', '_'));
});

test('leaves a layer alone that also claims a release without colons', () => {
  const conf = 'BBFILE_COLLECTIONS += "t"\nLAYERSERIES_COMPAT_t = "zeus kirkstone"\n';
  const files = { 'conf/layer.conf': conf, [RECIPE]: 'A_append = " x"\n' };
  expect(lint(overrideSyntax, files, { release: null })).toHaveLength(1);
  expect(fix(overrideSyntax, files, { release: null })).toBeUndefined();
});
