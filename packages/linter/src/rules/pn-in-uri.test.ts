import { fix, lint } from '../engine/test-layer';
import { pnInUri } from './pn-in-uri';

test.each([
  ['SRC_URI = "https://h/${PN}/${PN}-${PV}.tar"', 'SRC_URI = "https://h/${BPN}/${BPN}-${PV}.tar"'],
  ['SRC_URI = "https://h/${P}.tar"', 'SRC_URI = "https://h/${BP}.tar"'],
  ['SRC_URI:append:arm = " a;b=c \\\r\n file://${PN}.rc"', 'SRC_URI:append:arm = " a;b=c \\\r\n file://${BPN}.rc"'],
  ['SRC_URI = "https://h/a.tar"\nS = "${UNPACKDIR}/${PN}"', 'SRC_URI = "https://h/a.tar"\nS = "${UNPACKDIR}/${BPN}"'],
])('mends %j', (before, after) => {
  expect(fix(pnInUri, `${before}\n`)).toBe(`${after}\n`);
});

test.each([
  'SRC_URI = "https://h/${BPN}/${BP}-${PV}.tar"',
  'SRC_URI[${PN}.sha256sum] = "0"',
  'S = "${WORKDIR}/${PN}"',
  'FILES:${PN} = "/${PN}"',
  { 'recipes-test/tool/tool-native_1.0.bb': 'SRC_URI = "file://${PN}.sh"\n' },
])('accepts %j', (files) => {
  expect(lint(pnInUri, files)).toEqual([]);
});

test('a parameter has only an unsafe fix', () => {
  const text = 'SRC_URI = "git://h/r;destsuffix=${PN}"\nS = "${UNPACKDIR}/${PN}"\n';
  expect(lint(pnInUri, text)).toHaveLength(1);
  expect(fix(pnInUri, text)).toBeUndefined();
});
