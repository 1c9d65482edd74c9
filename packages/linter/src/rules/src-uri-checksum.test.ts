import { fix, lint } from '../engine/test-layer';
import { srcUriChecksum } from './src-uri-checksum';

const SUM = 'ab12'.repeat(16);

test.each([
  ['SRC_URI = "https://h/a.tar"\n', 'h/a.tar has no', {}],
  [`SRC_URI = "https://h/a;name=a"\nSRC_URI[sha256sum] = "${SUM}"\n`, 'no checksum', {}],
  [
    { 'recipes-test/tool/tool_1.0.bb': 'inherit site\n', 'classes/site.bbclass': 'SRC_URI = "https://h/a.tar"\n' },
    'no checksum',
    {},
  ],
  [`SRC_URI = "https://h/a.tar"\nSRC_URI[md5sum] = "${SUM}"\n`, '32 hexadecimal', {}],
  ['SRC_URI = "https://h/a.tar"\nSRC_URI[sha256sum] = "TODO"\n', '64 hexadecimal', {}],
  ['SRC_URI:append:arm = " ftp://h/a"\n', 'no checksum', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(srcUriChecksum, files, { complete: true, ...options }).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['N = "none"\nN:arm = "a"\nSRC_URI = "https://h/${N};name=${N}"\n', {}],
  [`SRC_URI = "https://h/a.tar"\nSRC_URI[sha256sum] = "${SUM}"\n`, {}],
  ['SRC_URI = "https://h/a;name=a"\nSRC_URI[a.sha256sum] = "${SUM}"\n', {}],
  [`SRC_URI = "https://h/a;sha256sum=${SUM}"\n`, {}],
  ['SRC_URI = "git://h/r;branch=a"\n', {}],
  ['SRC_URI = "git://h/r;branch=a"\nSRC_URI[md5sum] = "none"\n', {}],
  ['SRC_URI = "https://h/a.tar"\nBB_STRICT_CHECKSUM = "ignore"\n', {}],
  ['SRC_URI = "https://h/a.tar"\ndo_fetch[noexec] = "1"\n', {}],
  ['SRC_URI = "https://h/a.tar"\n', { complete: false }],
  ['SRC_URI = "https://h/a.tar"\npython () {\n    d.setVarFlag("SRC_URI", "sha256sum", "a")\n}\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(srcUriChecksum, files, { complete: true, ...options })).toEqual([]);
});

test.each([
  [
    `SRC_URI = "https://h/a.tar"\nSRC_URI[sha256sum] = "${SUM} "\n`,
    `SRC_URI = "https://h/a.tar"\nSRC_URI[sha256sum] = "${SUM}"\n`,
    {},
  ],
] as const)('fixes %j to %j', (before, after, options) => {
  expect(fix(srcUriChecksum, before, { complete: true, ...options })).toBe(after);
});
