import { lint } from '../engine/test-layer';
import { misspelledName } from './misspelled-name';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const CONTEXT = {
  'classes/board.bbclass': 'do_a() {\n\techo ${BOARD_FIRMWARE}\n}\n',
  'conf/machine/falcon-evk.conf': '',
  'lib/shop/report.py': 'd.getVar("HOMEPAGES")\n',
  'recipes-test/other/other_1.0.bb': 'A = "${SUMMARYS}"\nSUMMARYS = "x"\n',
};
const check = (text, options = {}) =>
  lint(misspelledName, { ...CONTEXT, [RECIPE]: `${text}\n` }, { complete: true, ...options });

test.each([
  ['LICENCE = "MIT"', 'LICENSE'],
  ['DEPNEDS += "a"', 'DEPENDS'],
  ['SRC_URL:append = " a"', 'SRC_URI'],
  ['RDEPEND_${PN} = "a"', 'RDEPENDS'],
  ['EXTRA-OECONF = "a"', 'EXTRA_OECONF'],
  ['Sumary = "a"', 'SUMMARY'],
  ['+PV = "1"', 'PV'],
  ['IMAGE_EXTRA_FEATURES = "a"', 'EXTRA_IMAGE_FEATURES'],
  ['PACKAGECONFIG[waylnd] = "--enable-wayland,--disable-wayland"', 'wayland'],
  ['Homepage = "a"', 'HOMEPAGE'],
  ['inherit board\nBOARD_FIRMWRE = "a"', 'BOARD_FIRMWARE'],
  ['do_complie() {\n\t:\n}', 'do_compile'],
  ['do_instal:append() {\n\t:\n}', 'do_install'],
  ['pkg_postint:${PN}() {\n\t:\n}', 'pkg_postinst'],
  ['A = "${WORKDR}"', 'WORKDIR'],
  ['A = "${sysconf}"', 'sysconfdir'],
  ['OWN_FOLDER = "a"\nA = "${OWN_FOLDR}"', 'OWN_FOLDER'],
  ['do_a[depend] = "a:do_b"', 'depends'],
  ['A[vardepexclude] = "B"', 'vardepsexclude'],
  ['SRC_URI[a.sha256] = "0"', 'a.sha256sum'],
  ['CVE_STATUS[2020-12345] = "a"', 'CVE-2020-12345'],
  ['A:apend = " a"', 'append'],
  ['A_prepand = "a "', 'prepend'],
  ['RDEPENDS:${PN}:remvoe = "a"', 'remove'],
  ['A:class_target = "a"', 'class-target'],
  ['A:append:libc-muls = " a"', 'libc-musl'],
  ['A:native = "a"', 'class-native'],
  ['A:x86_64 = "a"', 'x86-64'],
  ['A:task-populate_sdk = "a"', 'task-populate-sdk'],
  ['A:falcn-evk = "a"', 'falcon-evk'],
  ['RDEPENDS:${PN}-ptset = "a"', '${PN}-ptest'],
])('reports %j', (text, meant) => {
  expect(check(text)).toMatchObject([{ file: RECIPE, help: `write ${meant}` }]);
});

test.each([
  'LICENSE = "MIT"\nWHOLLY_OWN = "a"',
  'SECTIONS = "a"\nA = "${SECTIONS}"',
  'export CFLAG = "a"',
  'HOMEPAGES = "a"',
  'SUMMARYS = "a"',
  'UBOOT_MACHINE2 = "a"',
  'OWN_PART_A = "a"\nOWN_PART_B = "b"\nA = "${OWN_PART_A}"',
  'OWN_TARGET = "a"\nOWN_TARGEN = "b"\nA = "${OWN_TARGET} ${@d.getVar(\'OWN_\' + x)}"',
  'do_patches() {\n\t:\n}\naddtask patches',
  'do_compiled() {\n\t:\n}\naddtask compiled',
  'do_installs() {\n\t:\n}\ndo_install() {\n\tdo_installs\n}',
  'do_a() {\n\tfor libdirs in a b; do echo ${libdirs}; done\n}',
  'PACKAGECONFIG = "color"\nPACKAGECONFIG[color] = "--enable-colour"\nPACKAGECONFIG[plugin] = "--enable-plugins"',
  'PACKAGECONFIG[depend] = ""',
  'do_a[dir] = "a"\nA = "${@d.getVarFlag(\'do_a\', \'dir\')}"',
  'SRC_URI[a.sha512sum] = "0"',
  'CVE_STATUS[CVE-2020-12345] = "a"\nCVE_STATUS[GHSA-aaaa] = "a"',
  'A:armv8 = "a"\nA:qemuarm32 = "a"\nA:some-board = "a"',
  'A:task-populate-sdk = "a"',
  'OVERRIDES .= ":native"\nA:native = "a"',
  'PACKAGES += "${PN}-docs"\nFILES:${PN}-docs = "a"',
  'RDEPENDS:${PN}-ptest = "a"',
  'python () {\n    d.appendVar("PACKAGES", more)\n}\nFILES:${PN}-test = "a"',
  'SRCREV_depend = "1"\nPREFERRED_VERSION_remote = "1"',
])('accepts %j', (text) => {
  expect(check(text)).toEqual([]);
});

test('takes overrides from the settings', () => {
  expect(check('A:falcn-evk = "a"', { settings: { overrides: ['falcn-evk'] } })).toEqual([]);
});

test('reads the old spelling', () => {
  const found = check('do_install_apend() {\n\t:\n}\nA_append_class-natve = " a"', { release: 'zeus' });
  expect(found.map(({ text }) => text)).toEqual(['apend', 'class-natve']);
});
