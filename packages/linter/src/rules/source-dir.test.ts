import { fix, lint } from '../engine/test-layer';
import { sourceDir } from './source-dir';

test.each([
  ['S = "${WORKDIR}"\n', 'stops parsing', { release: 'styhead' }],
  ['B = "${WORKDIR}"\n', 'B may not', {}],
  ['S = "${WORKDIR}/a"\n', 'do_unpack fails', {}],
  ['S = "${UNPACKDIR}/git"\n', 'do_unpack fails', {}],
  ['SRC_URI = "git://h/r;branch=a"\nS = "${UNPACKDIR}/git/src"\n', 'does not exist', {}],
  ['S = "${WORKDIR}/a/"\n', 'slash', { release: 'kirkstone' }],
  ['S:arm = "${WORKDIR}/a"\n', 'do_unpack', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(sourceDir, files, options).map((finding) => finding.message)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['S = "${WORKDIR}"\n', { release: 'scarthgap' }],
  ['S = "${WORKDIR}/git"\n', { release: 'walnascar' }],
  ['B = "${WORKDIR}/build"\n', {}],
  ['SRC_URI = "git://h/r;destsuffix=git"\nS = "${UNPACKDIR}/git/src"\n', {}],
  ['S = "${UNPACKDIR}/git-${PV}"\n', {}],
  ['S = "${WORKDIR}/a/"\n', { release: 'dunfell' }],
  ['S = "${WORKDIR}/a"\nS = "${UNPACKDIR}/a"\n', {}],
  ['S = "${WORKDIR}/a"\ndeltask do_unpack\n', {}],
  ['S = "${WORKDIR}"\n', { release: null }],
] as const)('accepts %j', (files, options) => {
  expect(lint(sourceDir, files, options)).toEqual([]);
});

test.each([
  ['S = "${WORKDIR}/a/"\n', 'S = "${UNPACKDIR}/a"\n', { unsafe: true }],
  [
    'SRC_URI = "git://h/r;branch=a"\nS = "${WORKDIR}/git/src"\n',
    'SRC_URI = "git://h/r;branch=a"\nS = "${UNPACKDIR}/${BP}/src"\n',
    { unsafe: true },
  ],
  ['S = "${WORKDIR}/a"\n', undefined, {}],
  ['SRC_URI = "git://h/r;destsuffix=git"\nS = "${WORKDIR}/git"\n', undefined, { unsafe: true }],
] as const)('fixes %j to %j', (before, after, options) => {
  expect(fix(sourceDir, before, options)).toBe(after);
});
