import { lint } from '../engine/test-layer';
import { upstreamStatus } from './upstream-status';

test.each([
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.patch"\n',
      'recipes-test/tool/files/a.patch': 'Subject: a\n',
    },
    'no Upstream-Status',
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.patch"\n',
      'recipes-test/tool/files/a.patch': 'Upstream-status: Pending\n',
    },
    'do not read',
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.patch"\n',
      'recipes-test/tool/files/a.patch': 'Upstream-Status: Maybe\n',
    },
    'Maybe',
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.patch"\n',
      'recipes-test/tool/files/a.patch': 'Upstream-Status: Inappropriate\n',
    },
    'no reason',
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.patch"\n',
      'recipes-test/tool/files/a.patch': 'Upstream-Status: Pending\n',
    },
    'Signed-off-by',
    { options: { signedOff: true } },
  ],
] as const)('reports %j', (files, message, options) => {
  expect(lint(upstreamStatus, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.patch"\n',
      'recipes-test/tool/files/a.patch': 'a\r\nUpstream-Status: Pending\r\n',
    },
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.patch"\n',
      'recipes-test/tool/files/a.patch': 'Upstream-Status: Inactive-Upstream [lastrelease: 2009]\n',
    },
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.patch;apply=no"\n',
      'recipes-test/tool/files/a.patch': '\n',
    },
    {},
  ],
  ['SRC_URI = "file://absent.patch"\n', {}],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "file://a.patch"\n',
      'recipes-test/tool/files/a.patch': 'Upstream-Status: Backport\nSigned-off-by: A\n',
    },
    { options: { signedOff: true } },
  ],
] as const)('accepts %j', (files, options) => {
  expect(lint(upstreamStatus, files, options)).toEqual([]);
});
