import { fix, lint } from '../engine/test-layer';
import { licenseChecksum } from './license-checksum';

const complete = { complete: true };
const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const SUM = '0123456789abcdef0123456789abcdef';
const FETCHES = 'LICENSE = "MIT"\nSRC_URI = "file://tool.c"\n';
const sums = (entries) => `LIC_FILES_CHKSUM = "${entries}"\n`;

test.each([
  [FETCHES, 'missing', 'LICENSE', complete],
  [`${FETCHES}LIC_FILES_CHKSUM = ""`, 'missing', 'LICENSE', complete],
  [sums(`COPYING;md5=${SUM}`), 'url', `COPYING;md5=${SUM}`],
  [sums('file://COPYING'), 'unsummed', 'file://COPYING'],
  [sums(`file://COPYING;md5sum=${SUM}`), 'unsummed', `file://COPYING;md5sum=${SUM}`],
  [sums('file://COPYING;md5='), 'md5', 'md5='],
  [sums(`file://\${COMMON_LICENSE_DIR}/MIT;md5=${SUM}0`), 'md5', `md5=${SUM}0`],
  [sums(`file://a.c;beginline=one;md5=${SUM}`), 'line', 'beginline=one'],
  [sums(`file://a.c;startline=2;md5=${SUM}`), 'parameter', 'startline=2'],
  [sums(`file://a.c;beginline=9;endline=2;md5=${SUM}`), 'order', `file://a.c;beginline=9;endline=2;md5=${SUM}`],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(licenseChecksum, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  [FETCHES],
  ['LICENSE = "MIT"', complete],
  [FETCHES.replace('MIT', 'CLOSED'), complete],
  [`${FETCHES}deltask populate_lic`, complete],
  [{ [RECIPE]: `${FETCHES}require a.inc`, 'recipes-test/tool/a.inc': sums(`file://COPYING;md5=${SUM}`) }, complete],
  [{ [RECIPE]: FETCHES, 'recipes-test/tool/tool_%.bbappend': sums(`file://COPYING;md5=${SUM}`) }, complete],
  [sums(`file://a.c;md5=${SUM};beginline=2;endline=9;`)],
  [sums('file://COPYING;md5=${SUM} ${MORE} file://${ENTRY}')],
  [`LICENSE = "CLOSED"\n${sums('file://COPYING')}`],
  ['LIC_FILES_CHKSUM:remove = "file://COPYING"'],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(licenseChecksum, files, options)).toEqual([]);
});

test('puts a sum in lower case', () => {
  expect(fix(licenseChecksum, sums(`file://COPYING;md5=${SUM.toUpperCase()}`))).toBe(sums(`file://COPYING;md5=${SUM}`));
});
