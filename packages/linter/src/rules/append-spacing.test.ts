import { fix, lint } from '../engine/test-layer';
import { appendSpacing } from './append-spacing';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const APPEND = 'recipes-test/tool/tool_%.bbappend';
const choice = (yes: string, no = '') => `\${@bb.utils.contains('DISTRO_FEATURES', 'pam', '${yes}', '${no}', d)}`;
const messages = (text: string) => lint(appendSpacing, text).map(({ message }) => message);

describe('shows the glued value', () => {
  test.each([
    ['DEPENDS = "zlib xz"\nDEPENDS:append = "lz4"', 'DEPENDS becomes "zlib xzlz4"'],
    ['DEPENDS = "zlib"\nDEPENDS:prepend:mips = "lz4"', 'DEPENDS becomes "lz4zlib"'],
    ['DEPENDS = "zlib"\nDEPENDS .= "lz4"', 'DEPENDS becomes "zliblz4"'],
    ['DEPENDS = "zlib"\nDEPENDS =. "lz4"', 'DEPENDS becomes "lz4zlib"'],
    ['DEPENDS = "zlib"\nDEPENDS:prepend += "lz4"', 'DEPENDS becomes "lz4zlib"'],
    ['DEPENDS:append = "lz4"\nDEPENDS = "zlib"', 'DEPENDS becomes "zliblz4"'],
    ['DEPENDS = "zlib "\nDEPENDS:arm = "xz"\nDEPENDS:append:arm = "lz4"', 'DEPENDS becomes "xzlz4"'],
    ['DEPENDS:append = " xz"\nDEPENDS:append = "lz4"', 'DEPENDS becomes "xzlz4"'],
    ['RDEPENDS:${PN} = "sed"\nRDEPENDS:${PN}:append = "${PN}-data"', 'RDEPENDS:${PN} becomes "sedtool-data"'],
    ['FILES:${PN} = "/etc"\nFILES:${PN}:append = "/opt"', 'FILES:${PN} becomes "/etc/opt"'],
    ['FILES:${PN} = "/etc"\nFILES:${PN}:append = "${libdir}/x"', 'FILES:${PN} becomes "/etc${libdir}/x"'],
    ['CFLAGS = "-g"\nCFLAGS:append = "-fPIC"', 'CFLAGS becomes "-g-fPIC"'],
    ['CC = "gcc"\nCC:append = "-m32"', 'CC becomes "gcc-m32"'],
    ['do_x[prefuncs] = "a"\ndo_x[prefuncs] =. "b"', 'do_x[prefuncs] becomes "ba"'],
    [`DEPENDS = "zlib"\nDEPENDS:append = "${choice(' pam', 'shadow')}"`, 'DEPENDS becomes "zlibshadow"'],
    [`DEPENDS = "zlib"\nDEPENDS:append = "${choice(' pam')}xz"`, 'DEPENDS becomes "zlibxz"'],
    [`DEPENDS = "zlib ${choice('pam')}"\nDEPENDS .= "xz"`, 'DEPENDS becomes "zlib pamxz"'],
    ['A = " x"\nA:arm = "y"\nDEPENDS = "zlib"\nDEPENDS .= "${A}"', 'DEPENDS becomes "zliby"'],
    ['SOC_FAMILY = "a"\nSOC_FAMILY:append = " b"', 'SOC_FAMILY becomes "a b"'],
    ['SOC_FAMILY = "a"\nSOC_FAMILY += "b"', 'SOC_FAMILY becomes "a b"'],
  ])('%s', (text, message) => {
    expect(messages(`${text}\n`)).toEqual([message]);
  });
});

describe("infers that a layer's own variable is a list", () => {
  test.each([
    ['passed to a list', 'A = "x"\nA:append = "y"\nDEPENDS = "z ${A}"'],
    ['after a conditional item', 'A:append:arm = " x"\nA:append = "y"\nDEPENDS = "${A}"'],
    ['passed on twice', 'A = "x"\nA .= "y"\nC = "${A}"\nDEPENDS = "${C}"'],
    ['split in Python', 'A = "x"\nA .= "y"\npython do_x() {\n    n = (d.getVar("A") or "").split()\n}'],
    ['split at colons', 'A = "x"\nA .= "y"\nC = "${@d.getVar(\'A\').split(\':\')[0]}"'],
    ['searched', 'A = "x"\nA .= "y"\nC = "${@bb.utils.filter(\'A\', \'y\', d)}"'],
    ['looped over', 'A = "x"\nA .= "y"\ndo_x() {\n\tfor n in ${A}; do :; done\n}'],
    ['added to elsewhere', 'A = "x"\nA += "z"\nA:append = "y"'],
    ['of options', 'A = "--x"\nA:append = "--y"'],
    ['of files', 'A = "${S}/x.cfg"\nA:append = "${S}/y.cfg"'],
    ['of folders', 'A = "/x:/z"\nA:append = "/y"\nPATH:prepend = "${A}:"'],
    ['of hooks', 'ROOTFS_POSTPROCESS_COMMAND = "x"\nROOTFS_POSTPROCESS_COMMAND:append = "y;"'],
  ])('%s', (_, text) => {
    expect(lint(appendSpacing, `${text}\n`).map(({ messageId }) => messageId)).toEqual(['glued']);
  });

  test('named in the settings', () => {
    const text = 'A = "x"\nA .= "y"\n';
    expect(fix(appendSpacing, text, { settings: { lists: new Map([['A', ':']]) } })).toBe('A = "x"\nA .= ":y"\n');
  });
});

describe('reports a seam that holds only by chance', () => {
  test.each([
    [{ [RECIPE]: 'DEPENDS = "zlib "\nDEPENDS:append = "xz"\n' }, 'lucky'],
    [{ [RECIPE]: 'DEPENDS = " zlib"\nDEPENDS:prepend = "xz"\n' }, 'lucky'],
    [{ [RECIPE]: 'IMAGE_INSTALL:append = "xz"\n' }, 'open'],
    [{ [RECIPE]: 'PACKAGES =. "${PN}-doc"\n' }, 'open'],
    [{ [RECIPE]: 'APP ?= ""\nIMAGE_INSTALL:append = "${APP}"\n' }, 'blank'],
    [{ [APPEND]: 'SRC_URI .= "file://a"\n' }, 'open'],
    [{ [APPEND]: 'TOOL_MODULES:append = "fast"\n' }, 'open'],
    [{ [APPEND]: 'TOOL_SETUP:append = "--fast"\n' }, 'open'],
    [{ [APPEND]: 'FILESEXTRAPATHS:prepend := "${THISDIR}/${BOARD}"\n' }, 'open'],
    [{ 'conf/machine/board.conf': 'MACHINEOVERRIDES =. "soc"\n' }, 'open'],
    [{ 'classes/c.bbclass': 'DEPENDS:append = "xz"\n' }, 'open'],
  ])('%j', (files, messageId) => {
    expect(lint(appendSpacing, files)).toMatchObject([{ messageId }]);
  });
});

describe('is quiet', () => {
  test.each([
    'DEPENDS = "a"\nDEPENDS:append = " b"\nDEPENDS:prepend = "c "',
    'DEPENDS = "a"\nDEPENDS:append = "\tb"',
    'DEPENDS = "a"\nDEPENDS:append = "\\\n  b"',
    'DEPENDS = "a"\nDEPENDS:append += "b"\nDEPENDS:prepend =+ "c"',
    'DEPENDS = "a"\nDEPENDS:remove = "a"\nDEPENDS:append = ""',
    'DEPENDS = "a "\nDEPENDS .= "b"',
    'DEPENDS = ""\nDEPENDS .= "b"',
    'DEPENDS .= "b"',
    'DEPENDS ??= "a"\nDEPENDS .= "b"',
    'DEPENDS = "a"\nDEPENDS:arm .= "b"',
    'DEPENDS = "a"\nDEPENDS:append:class-native = "-native"',
    'DEPENDS = "a"\nDEPENDS:prepend = "nativesdk-"',
    'DEPENDS = "a"\nDEPENDS:append = "${ELSEWHERE}"',
    'E = ""\nDEPENDS = "a"\nDEPENDS:append = "${E}"',
    'E = " b"\nDEPENDS = "a"\nDEPENDS:append = "${E}"',
    `DEPENDS = "a"\nDEPENDS:append = "${choice(' b')}${choice('', ' c')} d"`,
    'DEPENDS = "a"\nDEPENDS:append = "${@other.module(d)}"',
    'SRC_URI = "git://h/r"\nSRC_URI:append = ";nobranch=1"',
    'SRC_URI = "https://h"\nSRC_URI .= "/a.tar"',
    'IMAGE_FSTYPES = "wic"\nIMAGE_FSTYPES .= ".gz"',
    'EXTRA_OECONF = "--with-x="\nEXTRA_OECONF .= "y"',
    'LDFLAGS = "-Wl,-z"\nLDFLAGS .= ",now"',
    'CC = "gcc"\nCC:append = "-13"',
    'PREMIRRORS = "a b"\nPREMIRRORS:prepend = "c d\\n"',
    'PV = "1"\nPV:append = "+git"\nS = "a"\nS .= "b"',
    'PATH:prepend = "/a:"\nBBPATH .= ":/b"',
    'A = "x"\nA:append = "y"',
    'A = "lib"\nA:append = "z"\nDEPENDS = "${A} ${A}-native"',
    'OVERRIDES = "class-target"\nA:append:class-target = "x"\nA:append:class-native = "y"\nDEPENDS = "${A}"',
    'A = "gtk"\nA:append = "4"\nDEPENDS = "${A}"',
    'A = "z"\nA:append = "-ng"\nDEPENDS = "${A}"',
    'A = "/opt"\nA .= "/bin"\nPATH:prepend = "${A}:"',
    'A = "x"\nA:append = ",y"\nDEPENDS = "${@d.getVar(\'A\').split(\',\')[0]}"',
    'A = ""\nA:append:arm = "x"\nA:append:mips = "y"\nDEPENDS = "${A}"',
    `A = ""\nA .= "${choice('x')}"\nA .= "${choice('', 'y')}"\nDEPENDS = "\${A}"`,
    'ROOTFS_POSTPROCESS_COMMAND = "x;"\nROOTFS_POSTPROCESS_COMMAND:append = "y;"',
    'A[doc] = "x"\nA[doc] .= "y"',
    'do_install:append() {\necho\n}',
  ])('%s', (text) => {
    expect(messages(`${text}\n`)).toEqual([]);
  });
});

test.each(['daisy', 'dunfell'] as const)('reads the underscores of %s', (release) => {
  const text = 'RDEPENDS_${PN} = "a"\nRDEPENDS_${PN}_append_arm = "b"\n';
  expect(lint(appendSpacing, text, { release })).toMatchObject([
    { message: 'RDEPENDS_${PN} becomes "ab"', label: '_append adds no space' },
  ]);
});

test('points from an append at the end of the value in its recipe', () => {
  const files = { [RECIPE]: 'SRC_URI = "file://a file://b"\n', [APPEND]: 'SRC_URI:append = "file://c file://d"\n' };
  expect(lint(appendSpacing, files, { complete: true })).toMatchObject([
    { file: APPEND, text: 'file://c', related: [{ filePath: expect.stringContaining(RECIPE) as string, column: 21 }] },
  ]);
});

describe('fixes', () => {
  test.each([
    ['DEPENDS:append = "a"\n', 'DEPENDS:append = " a"\n'],
    ["DEPENDS:prepend = 'a'\n", "DEPENDS:prepend = 'a '\n"],
    ['DEPENDS:append = "\\\r\na \\\r\n"\r\n', 'DEPENDS:append = " \\\r\na \\\r\n"\r\n'],
    ['DEPENDS:prepend = "a\\\r\n"\r\n', 'DEPENDS:prepend = "a \\\r\n"\r\n'],
    ['PATH:prepend = "/a"\n', 'PATH:prepend = "/a:"\n'],
    ['PATH:prepend = "/a "\n', 'PATH:prepend = "/a:"\n'],
    ['PATH:prepend = "/a: \\\n  "\n', 'PATH:prepend = "/a:"\n'],
    ['PATH:append = " /a"\n', 'PATH:append = ":/a"\n'],
  ])('%j', (before, after) => {
    expect(fix(appendSpacing, before)).toBe(after);
    expect(messages(after)).toEqual([]);
  });

  test.each([`PATH:append = "${choice('/a')}"\n`, 'A = "x"\nA .= "y"\nDEPENDS = "${A}"\n'])(
    'only on request: %j',
    (text) => {
      expect(fix(appendSpacing, text)).toBeUndefined();
      expect(fix(appendSpacing, text, { unsafe: true })).toBeDefined();
    },
  );
});
