import { fix, lint } from '../engine/test-layer';
import { uriParameter } from './uri-parameter';

test.each([
  ['SRC_URI = "file://a.patch;striplvel=2"\n', 'striplvel=', {}],
  ['SRC_URI = "git://h/r;brnach=a"\n', 'brnach=', {}],
  ['SRC_URI = "https://h/r.git;branch=a"\n', 'branch=', {}],
  ['SRC_URI = "https://h/a;sha256=0"\n', 'sha256=', {}],
  ['M = "https://h"\nSRC_URI = "${M}/a;destsuffix=b"\n', 'destsuffix=', {}],
  ['SRC_URI = "svn://h/a;proto=http"\n', 'old name', {}],
  ['SRC_URI = "file://a;colour=red"\n', 'colour=', { complete: true }],
] as const)('reports %j', (files, message, options) => {
  expect(lint(uriParameter, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['SRC_URI = "file://a.patch;striplevel=2;apply=no"\n', {}],
  ['SRC_URI = "git://h/r;branch=a;lfs=0"\n', {}],
  ['SRC_URI = "https://h/a;name=a;a.sha256sum=0"\n', {}],
  ['SRC_URI = "npm://h;package=a"\n', {}],
  ['SRC_URI = "${UNKNOWN}/a;branch=b"\n', {}],
  ['SRC_URI = "file://a;colour=red"\n', {}],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'inherit paint\nSRC_URI = "file://a;colour=red"\n',
      'classes/paint.bbclass': "def colour(ud):\n    return ud.parm['colour']\n",
    },
    { complete: true },
  ],
] as const)('accepts %j', (files, options) => {
  expect(lint(uriParameter, files, options)).toEqual([]);
});

test.each([
  ['SRC_URI = "svn://h/a;proto=http"\n', 'SRC_URI = "svn://h/a;protocol=http"\n', {}],
  ['SRC_URI = "git://h/r;brnach=a"\n', undefined, {}],
  ['SRC_URI = "git://h/r;brnach=a"\n', 'SRC_URI = "git://h/r;branch=a"\n', { unsafe: true }],
] as const)('fixes %j to %j', (before, after, options) => {
  expect(fix(uriParameter, before, options)).toBe(after);
});
