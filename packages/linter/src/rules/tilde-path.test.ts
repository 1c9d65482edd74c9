import { fix, lint } from '../engine/test-layer';
import { tildePath } from './tilde-path';
import { unresolvedFile } from './unresolved-file';

describe('reports', () => {
  test.each([
    ['SSTATE_DIR ?= "~/cache"', '~/cache'],
    ['DEPLOY_DIR = "~ci"', '~ci'],
    ['DL_DIR = "~${USER}/dl"', '~${USER}/dl'],
    ['BBLAYERS += "/a \\\n  ~/b \\\n"', '~/b'],
    ['FILESEXTRAPATHS:prepend := "/a:~/b:"', '~/b'],
    ['TOOL_PATH = "/a:~/b"', '~/b'],
    ['SRC_URI = "file://~/a.patch;striplevel=2"', '~/a.patch'],
    ['SRC_URI = "git://~/repo;protocol=file"', '~/repo'],
    ['SSTATE_MIRRORS = "file://.* file:///~/m/PATH"', '~/m/PATH'],
    ['EXTRA_OECMAKE = "-DSDK:PATH=~/sdk"', '~/sdk'],
    ['EXTRA_OECONF = "--prefix=~"', '~'],
    ['EXTRA_OECONF = "--with-sdk \'~/sdk\'"', '~/sdk'],
    ['LDFLAGS += "-Wl,-rpath,~/lib"', '~/lib'],
    ['PACKAGECONFIG[sdk] = "--with-sdk=~/sdk,,"', '~/sdk'],
    ['do_x[dirs] = "${B} ~/out"', '~/out'],
    ['KEY = "~/k.pem"', '~/k.pem'],
    ['KEY = "~/k.pem"\ndo_x() {\n\tsign "${KEY}"\n}', '~/k.pem'],
    ['TOP = "~"\nMID = "${TOP}/a"\nDL_DIR = "${MID}/b"', '~'],
    ['TOP = "~/a"\nS = "${TOP}"\ndo_x() {\n\tls ${TOP}\n}', '~/a'],
    ["DL_DIR = \"${@'~/a' if d.getVar('X') else '/b'}\"", '~/a'],
    ['require ~/a.inc', '~/a.inc'],
    ['inherit ~/a.bbclass', '~/a.bbclass'],
  ])('%s', (text, path) => {
    expect(lint(tildePath, `${text}\n`).map((finding) => finding.text)).toEqual([path]);
  });
});

describe('is quiet', () => {
  test.each([
    'SRC_URI = "https://h/~u/a.tar ssh://h/~/b file://c~ https://h/?q=~/d"',
    'PV = "2~beta"\nPV .= "~rc1"\nS:append = "~rc1"',
    'SUFFIX = "~rc1"\nBACKUP = "~"\nSKIP_FILES = "*~ ~"',
    'SUMMARY = "~/.config reader"\nDESCRIPTION:${PN} = "Reads ~/.toolrc"',
    'A[doc] = "~/a by default"',
    'HINT = "copy it to ~/bin first"',
    'REMOTE = "me@host:~/drop"\nMIRROR = "host:~/drop"',
    'EXTRA_OECONF = "--with-sdk ~/sdk --suffix=~"',
    'CC = "~/bin/cc"',
    'SIGN_CMD = "KEYS=~/k sign ~/a"',
    'EDIT = "-e s,~/,/root/,"',
    'KEY = "~/k.pem"\ndo_x() {\n\tsign ${KEY}\n}',
    'KEY = "~/k.pem"\npython do_x() {\n    open(os.path.expanduser(d.getVar("KEY")))\n}',
    'TOP = "~/a"\nDL_DIR = "${@os.path.expanduser(\'${TOP}\')}"',
    'USER_PART = "~someone/tool"\nSRC_URI = "https://h/${USER_PART}/a.tar"',
    'DL_DIR = "${@os.path.expanduser(\'~\')}/dl"',
    'DL_DIR = "${HOME}/dl"\nTMPDIR = "/a/~b/c"',
    'BBLAYERS:remove = "~/b"',
    'SDKEXTPATH = "~/sdk"',
    'do_x() {\n\tcd ~/a\n}',
    'require a~1.inc',
  ])('%s', (text) => {
    expect(lint(tildePath, `${text}\n`)).toEqual([]);
  });
});

test('writes ${HOME} where the path is one on the build host', () => {
  expect(fix(tildePath, 'BBLAYERS = "~/a \\\r\n ~/b"\r\n')).toBe('BBLAYERS = "${HOME}/a \\\r\n ${HOME}/b"\r\n');
  expect(fix(tildePath, 'KEY = "~/k"\n')).toBeUndefined();
  expect(fix(tildePath, 'KEY = "~/k"\n', { unsafe: true })).toBe('KEY = "${HOME}/k"\n');
  expect(fix(tildePath, 'DL_DIR = "~ci/a"\n', { unsafe: true })).toBeUndefined();
});

test('is the only rule to speak of a required path', () => {
  const findings = lint([tildePath, unresolvedFile], 'require ~/a.inc\n', { complete: true });
  expect(findings.map(({ ruleId }) => ruleId)).toEqual(['tilde-path']);
});
