import { fix, lint } from '../engine/test-layer';
import { unpackdir } from './unpackdir';

test.each([
  ['SRC_URI = "file://a.cfg"\ndo_install() {\n    install ${WORKDIR}/a.cfg ${D}\n}\n', 'a.cfg is unpacked', {}],
  [
    'SRC_URI = "file://a.cfg"\ndo_install() {\n    cat "${WORKDIR}/a.cfg"\n}\n',
    'a.cfg is unpacked',
    { release: 'styhead' },
  ],
  ['SRC_URI = "file://a.cfg"\nLIC_FILES_CHKSUM = "file://${WORKDIR}/a.cfg;md5=0"\n', 'is unpacked', {}],
  [
    'SRC_URI = "file://a.cfg"\ndo_install() {\n    cat ${UNPACKDIR}/a.cfg\n}\n',
    'no UNPACKDIR',
    { release: 'scarthgap' },
  ],
] as const)('reports %j', (files, message, options) => {
  expect(lint(unpackdir, files, { complete: true, ...options }).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['SRC_URI = "file://a.cfg"\ndo_install() {\n    cat ${UNPACKDIR}/a.cfg\n}\n', {}],
  ['SRC_URI = "file://a.cfg"\ndo_install() {\n    cat ${WORKDIR}/b.cfg\n}\n', {}],
  ['SRC_URI = "file://a.cfg"\ndo_install() {\n    # cat ${WORKDIR}/a.cfg\n}\n', {}],
  [
    'SRC_URI = "file://a.cfg"\ndo_install() {\n    sed s/a/b/ ${UNPACKDIR}/a.cfg > ${WORKDIR}/a.cfg\n    cat ${WORKDIR}/a.cfg\n}\n',
    {},
  ],
  ['SRC_URI = "file://a.cfg"\ndo_install() {\n    cp ${UNPACKDIR}/* ${WORKDIR}\n    cat ${WORKDIR}/a.cfg\n}\n', {}],
  ['SRC_URI = "file://a.cfg"\ndo_install() {\n    cat ${WORKDIR}/a.cfg\n}\n', { release: 'scarthgap' }],
  [
    'UNPACKDIR ??= "${WORKDIR}"\nSRC_URI = "file://a.cfg"\ndo_install() {\n    cat ${UNPACKDIR}/a.cfg\n}\n',
    { release: 'scarthgap' },
  ],
] as const)('accepts %j', (files, options) => {
  expect(lint(unpackdir, files, { complete: true, ...options })).toEqual([]);
});

test.each([
  [
    'SRC_URI = "file://a.cfg"\ndo_install() {\n    cat ${WORKDIR}/a.cfg\n}\n',
    'SRC_URI = "file://a.cfg"\ndo_install() {\n    cat ${UNPACKDIR}/a.cfg\n}\n',
    { unsafe: true },
  ],
] as const)('fixes %j to %j', (before, after, options) => {
  expect(fix(unpackdir, before, { complete: true, ...options })).toBe(after);
});
