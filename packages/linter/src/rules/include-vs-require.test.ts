import { fix, lint } from '../engine/test-layer';
import { includeVsRequire } from './include-vs-require';

const HERE = 'recipes-test/tool';
const RECIPE = `${HERE}/tool_1.0.bb`;
const MACHINE = 'conf/machine/board.conf';
const INC = { [`${HERE}/tool.inc`]: '' };
const when = (name: string) => `include \${@bb.utils.contains('DISTRO_FEATURES', 'pam', '${name}', '', d)}\n`;

describe('a file that the layer has', () => {
  test.each([
    { ...INC, [RECIPE]: 'include tool.inc\n' },
    { ...INC, [RECIPE]: 'include ${BPN}.inc\r\n' },
    { ...INC, [RECIPE]: 'include ${THISDIR}/tool.inc\n' },
    { ...INC, [RECIPE]: 'include recipes-test/tool/tool.inc\n' },
    { ...INC, [`${HERE}/b.inc`]: '', [RECIPE]: 'include tool.inc b.inc\n' },
    { ...INC, 'recipes-test/b/b.bb': 'include ../tool/tool.inc\n' },
    { ...INC, [`${HERE}/tool_%.bbappend`]: 'include tool.inc\n' },
    { [`${HERE}/tool-1.0.inc`]: '', [RECIPE]: 'include tool-${PV}.inc\n' },
    { 'classes/part.inc': '', 'classes/c.bbclass': 'include part.inc\n' },
    { 'conf/machine/base.conf': '', [MACHINE]: 'include conf/machine/base.conf\n' },
  ])('%j', (files) => {
    const text = Object.values(files).at(-1) ?? '';
    expect(lint(includeVsRequire, files, { complete: true })).toMatchObject([{ messageId: 'present' }]);
    expect(fix(includeVsRequire, files, { complete: true })).toBe(text.replace('include', 'require'));
  });

  test('is not fixed where another recipe would look for another name', () => {
    const files = { ...INC, [RECIPE]: 'include ${BPN}.inc\n', [`${HERE}/mini_1.0.bb`]: 'require tool_1.0.bb\n' };
    expect(lint(includeVsRequire, files)).toHaveLength(1);
    expect(fix(includeVsRequire, files)).toBeUndefined();
  });
});

describe('a file that is not there', () => {
  test.each([
    [{ ...INC, [RECIPE]: 'include toool.inc\n' }, 'did you mean tool.inc?'],
    [{ ...INC, [RECIPE]: 'include tool\n' }, 'did you mean tool.inc?'],
    [{ ...INC, [RECIPE]: 'include tool.inc TOOL.inc\n' }, 'did you mean tool.inc?'],
    [{ ...INC, [RECIPE]: 'include recipes-test/tool/tol.inc\n' }, 'did you mean recipes-test/tool/tool.inc?'],
    [{ ...INC, [RECIPE]: 'include recipes-old/tool/tool.inc\n' }, 'did you mean recipes-test/tool/tool.inc?'],
    [{ '../core/conf/machine/include/arm/t.inc': '', [MACHINE]: 'include conf/machine/include/t.inc\n' }, 'arm/t.inc'],
    [{ [RECIPE]: 'include ${BPN}-crates.inc\n' }, 'remove the line'],
    [{ [RECIPE]: when('${BPN}-pam.inc') }, 'remove the line'],
    [{ [RECIPE]: when('pam-${TCLIBC}.inc') }, 'remove the line'],
  ])('%j', (files, help) => {
    expect(lint(includeVsRequire, files, { complete: true }).map((finding) => finding.help)).toEqual([
      expect.stringContaining(help),
    ]);
  });

  test('knows where OE-Core no longer keeps its tune files', () => {
    const files = { [MACHINE]: 'include conf/machine/include/tune-cortexa53.inc\n' };
    expect(lint(includeVsRequire, files, { release: 'kirkstone' })).toMatchObject([{ messageId: 'path' }]);
    expect(lint(includeVsRequire, files, { release: 'dunfell' })).toEqual([]);
  });
});

describe('is quiet', () => {
  test.each([
    { ...INC, [RECIPE]: 'require tool.inc\ninclude_all recipes-test/tool/tool.inc\n' },
    { ...INC, [RECIPE]: when('tool.inc') },
    { ...INC, [RECIPE]: 'WHICH ?= "tool"\ninclude ${WHICH}.inc\n' },
    { ...INC, [RECIPE]: 'include tool.inc conf/extra/more.inc\n' },
    { ...INC, '.gitignore': 'tool.inc\n', [RECIPE]: 'include tool.inc\n' },
    { ...INC, 'classes/c.bbclass': 'include ${BPN}.inc\n', [RECIPE]: 'inherit c\n' },
    { [`${HERE}/tool-1.0.inc`]: '', [RECIPE]: 'include tool-${PV}.inc\nPV = "2.0"\n' },
    { [RECIPE]: '', [`${HERE}/tool_%.bbappend`]: 'include tool-${PV}.inc\n' },
    { [`${HERE}/pam-musl.inc`]: '', [RECIPE]: when('pam-${TCLIBC}.inc') },
    { [RECIPE]: 'include tool-${MACHINE}.inc\n' },
    { [RECIPE]: "include ${@'tool-%s.inc' % d.getVar('PN')}\n" },
    { [RECIPE]: 'include tool-local.inc\n' },
    { [RECIPE]: '# Read these if they exist.\ninclude a.inc\ninclude b.inc\n' },
    {
      ...INC,
      'conf/layer.conf': 'BBFILE_COLLECTIONS += "t"\nLAYERDEPENDS_t = "absent"\n',
      [RECIPE]: 'include recipes-test/tool/tools.inc\n',
    },
    { [RECIPE]: 'include /etc/build/tool.inc\n' },
    { [RECIPE]: 'include recipes-test/tool/revisions.inc\n' },
    { [`${HERE}/cve_6.1.inc`]: '', [RECIPE]: 'include recipes-test/tool/cve_6.6.inc\n' },
    { '../core/conf/k.inc': '', [RECIPE]: 'include conf/k.inc\n' },
    { '../core/k.inc': '', [RECIPE]: 'include k.inc\n' },
    { 'conf/site.conf': '', [MACHINE]: 'include conf/site.conf\ninclude auto.conf\n' },
    { '../core/conf/a/b/t.inc': '', [MACHINE]: 'include conf/a/t.inc\ninclude conf/a/b/t.inc\n' },
    Object.fromEntries(['a', 'b', 'c'].map((name) => [`recipes-test/${name}/${name}.bb`, 'include probe.inc\n'])),
  ])('%j', (files) => {
    expect(lint(includeVsRequire, files, { complete: true })).toEqual([]);
    expect(lint(includeVsRequire, files, { complete: true, machine: 'board' })).toEqual([]);
  });
});
