import { fix, lint } from '../engine/test-layer';
import { unusedChecksum } from './unused-checksum';

const SUM = 'ab12'.repeat(16);

test.each([
  [`SRC_URI = "git://h/r;branch=a"\nSRC_URI[sha256sum] = "${SUM}"\n`, 'verifies nothing', {}],
  ['SRC_URI = "file://a"\nSRC_URI[md5sum] = "0"\n', 'verifies nothing', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(unusedChecksum, files, { complete: true, ...options }).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [`SRC_URI = "https://h/a"\nSRC_URI[sha256sum] = "${SUM}"\n`, {}],
  [`SRC_URI = "git://h/r;branch=a"\nSRC_URI:arm = "https://h/a"\nSRC_URI[sha256sum] = "${SUM}"\n`, {}],
  [`SRC_URI = "\${ELSEWHERE}"\nSRC_URI[sha256sum] = "${SUM}"\n`, {}],
  [`SRC_URI = "git://h/r;branch=a"\nSRC_URI[sha256sum] = "${SUM}"\n`, { complete: false }],
] as const)('accepts %j', (files, options) => {
  expect(lint(unusedChecksum, files, { complete: true, ...options })).toEqual([]);
});

test.each([
  [
    `SRC_URI = "git://h/r;branch=a"\nSRC_URI[sha256sum] = "${SUM}"\n`,
    'SRC_URI = "git://h/r;branch=a"\n',
    { unsafe: true },
  ],
] as const)('fixes %j to %j', (before, after, options) => {
  expect(fix(unusedChecksum, before, { complete: true, ...options })).toBe(after);
});
