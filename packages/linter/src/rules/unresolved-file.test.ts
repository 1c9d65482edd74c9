import { lint } from '../engine/test-layer';
import { unresolvedFile } from './unresolved-file';

const RECIPE = 'recipes-a/tool/tool_1.0.bb';
const FILES = {
  'recipes-a/tool/tool.inc': '',
  '../core/classes-recipe/cmake.bbclass': '',
  '../core/classes-global/sanity.bbclass': '',
  '../core/recipes-b/base/base.inc': '',
};
const check = (text, complete) => lint(unresolvedFile, { ...(complete && FILES), [RECIPE]: `${text}\n` }, { complete });

describe('unresolved-file', () => {
  test.each([
    ['require tools.inc', 'tools.inc', 'did you mean tool.inc?'],
    ['require ${BPN}-crates.inc', '${BPN}-crates.inc', undefined],
    ['require recipes-b/base/bas.inc', 'recipes-b/base/bas.inc', 'did you mean recipes-b/base/base.inc?'],
    ['inherit cmake cmak', 'cmak', 'did you mean cmake?'],
    ['inherit_defer other', 'other', expect.stringContaining('LAYERDEPENDS')],
    ['inherit sanity', 'sanity', expect.stringContaining('INHERIT')],
  ])('reports %s', (line, text, help) => {
    expect(check(line, true).map((finding) => [finding.text, finding.help])).toEqual([[text, help]]);
  });

  test.each([
    'require tool.inc ${BPN}.inc recipes-b/base/base.inc',
    'include none.inc',
    'require tool-${MACHINE}.inc',
    'require conf/site-keys.conf',
    'require /opt/site/keys.inc',
    `inherit \${@bb.utils.contains('DISTRO_FEATURES', 'x', 'other', '', d)}`,
    'CLASS = ""\ninherit ${CLASS}',
  ])('is quiet on %s', (line) => {
    expect(check(line, true)).toEqual([]);
  });

  test('without core, claims only a bare name', () => {
    const findings = check('inherit none\nrequire recipes-b/none.inc\nrequire none.inc', false);
    expect(findings.map(({ line }) => line)).toEqual([3]);
  });

  test('is quiet in a recipe that waits for another layer', () => {
    const files = { 'dynamic-layers/qt/recipes-a/a/a.bb': 'inherit qmake\n' };
    expect(lint(unresolvedFile, files, { complete: true })).toEqual([]);
  });

  test('reports a fault in a shared include once', () => {
    const files = {
      'recipes-a/a/a.inc': 'inherit none\n',
      'recipes-a/a/a_1.bb': 'require a.inc\n',
      'recipes-a/a/a_2.bb': 'require a.inc\n',
    };
    expect(lint(unresolvedFile, files, { complete: true }).map(({ file }) => file)).toEqual(['recipes-a/a/a.inc']);
  });
});
