import { lint } from '../engine/test-layer';
import { missingLocalFile } from './missing-local-file';

test.each([
  ['SRC_URI = "file://a.cfg"\n', 'no a.cfg', {}],
  ['SRC_URI = "file://a.cfg"\n', 'do_fetch fails', { release: 'kirkstone' }],
  [
    { 'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.cfg"\n', 'recipes-test/tool/tool-0.9/a.cfg': '\n' },
    'no a.cfg',
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.cfg"\n',
      '../core/conf/bitbake.conf': 'FILESPATH[doc] = "a"\nFILESEXTRAPATHS ?= "__default:"\n',
      '../core/classes/base.bbclass': 'FILESPATH = "${@search_path(d)}"\n',
    },
    'no a.cfg',
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'require tool.inc\n',
      'recipes-test/tool/tool.inc': 'SRC_URI = "file://a.cfg"\n',
    },
    'of tool_1.0.bb',
    {},
  ],
  [
    {
      '../core/recipes-a/b/b_1.bb': '\n',
      'recipes-test/tool/b_%.bbappend': 'SRC_URI = "file://a.cfg"\n',
      'recipes-test/tool/b/a.cfg': '\n',
    },
    'no a.cfg',
    {},
  ],
  ['SRC_URI:append:arm = " file://${BPN}.cfg"\n', 'no tool.cfg', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(missingLocalFile, files, { complete: true, ...options }).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['SRC_URI = "file://a.cfg"\npython () {\n    d.setVar("MLPREFIX", "nativesdk-")\n}\n', {}],
  [{ 'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.cfg"\n', 'recipes-test/tool/files/a.cfg': '\n' }, {}],
  [{ 'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.cfg"\n', 'recipes-test/tool/tool-1.0/a.cfg': '\n' }, {}],
  [{ 'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.cfg"\n', 'recipes-test/tool/tool/board/a.cfg': '\n' }, {}],
  [{ 'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://src"\n', 'recipes-test/tool/tool/src/a.c': '\n' }, {}],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.cfg"\n',
      'recipes-test/tool/tool_%.bbappend': 'FILESEXTRAPATHS:prepend := "${THISDIR}/more:"\n',
      'recipes-test/tool/more/a.cfg': '\n',
    },
    {},
  ],
  ['FILESEXTRAPATHS:prepend = "${VENDOR}:"\nSRC_URI = "file://a.cfg"\n', {}],
  ['SRC_URI = "file://${BOARD}.cfg file:///opt/a"\n', {}],
  ['SRC_URI = "file://a.cfg"\nSRC_URI:remove = "file://a.cfg"\n', {}],
  ['SRC_URI = "file://a.cfg"\n', { complete: false }],
] as const)('accepts %j', (files, options) => {
  expect(lint(missingLocalFile, files, { complete: true, ...options })).toEqual([]);
});
