import { fix, lint } from '../engine/test-layer';
import { srcrev } from './srcrev';

const HASH = 'ab12'.repeat(10);

test.each([
  ['SRC_URI = "git://h/r;branch=a"\n', 'nothing sets SRCREV,', {}],
  [`SRC_URI = "git://h/r;name=a"\nSRCREV_b = "${HASH}"\n`, 'SRCREV_a', {}],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'require tool.inc\n',
      'recipes-test/tool/tool.inc': 'SRC_URI = "git://h/r;branch=a"\n',
    },
    'nothing sets',
    {},
  ],
  ['SRC_URI = "git://h/r;branch=a"\nSRCREV = "4f2a9c1"\n', '40 hexadecimal', {}],
  [`SRC_URI = "git://h/r;branch=a"\nSRCREV = "${HASH} "\n`, '40 hexadecimal', {}],
  [`SRC_URI = "git://h/r;tag=v1"\nSRCREV = "${HASH}"\n`, 'tag= and', { release: 'scarthgap' }],
  [`SRC_URI = "git://h/r;rev=v1"\nSRCREV = "${HASH}"\n`, 'rev= and', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(srcrev, files, { complete: true, ...options }).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [`SRC_URI = "git://h/r;branch=a"\nSRCREV = "${HASH}"\n`, {}],
  ['SRC_URI = "git://h/r;branch=a"\nSRCREV = "${AUTOREV}"\n', {}],
  [`SRC_URI = "git://h/r;branch=a"\nSRCREV:arm = "${HASH}"\n`, {}],
  ['SRC_URI = "git://h/r;branch=a"\nSRCREV = "20240101"\n', {}],
  [`SRC_URI = "git://h/r;name=a"\nSRCREV = "${HASH}"\n`, {}],
  ['SRC_URI = "git://h/r;tag=v1"\n', {}],
  [`SRC_URI = "git://h/r;tag=v1"\nSRCREV = "${HASH}"\n`, {}],
  ['SRC_URI = "hg://h/r;module=a"\nSRCREV = "4f2a9c1d"\n', {}],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'SRC_URI = "git://h/r;branch=a"\n',
      'recipes-test/tool/tool_%.bbappend': `SRCREV = "${HASH}"\n`,
    },
    {},
  ],
  ['SRC_URI = "git://h/r;branch=a"\n', { complete: false }],
  ['SRC_URI = "git://h/r;branch=a"\npython () {\n    d.setVar("SRCREV", "a")\n}\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(srcrev, files, { complete: true, ...options })).toEqual([]);
});

test.each([
  [`SRC_URI = "git://h/r;branch=a"\nSRCREV = " ${HASH}"\n`, `SRC_URI = "git://h/r;branch=a"\nSRCREV = "${HASH}"\n`, {}],
] as const)('fixes %j to %j', (before, after, options) => {
  expect(fix(srcrev, before, { complete: true, ...options })).toBe(after);
});
