import { fix, lint } from '../engine/test-layer';
import { spdxLicense } from './spdx-license';

test.each([
  ['LICENSE = "GPLv2"\n', 'GPL-2.0-only', {}],
  ['LICENSE:${PN} = "MIT|(LGPL-2.1+)"\n', 'LGPL-2.1-or-later', {}],
  ['LICENSE = "Apache2"\n', 'no SPDX name', {}],
  ['SPDXLICENSEMAP[Apachev2] = "Apache-2.0"\nLICENSE = "Apachev2"\n', 'old name', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(spdxLicense, files, { complete: true, ...options }).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['LICENSE = "MIT & GPL-2.0-only"\n', {}],
  ['LICENSE = "CLOSED"\n', {}],
  ['LICENSE = "GPL-2.0-only WITH Linux-syscall-note"\n', {}],
  ['LICENSE = "GPLv2"\n', { release: 'dunfell' }],
  ['LICENSE = "Mine"\n', { complete: false }],
  ['LICENSE = "Mine"\nNO_GENERIC_LICENSE[Mine] = "COPYING"\n', {}],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'LICENSE_PATH = "${THISDIR}/texts"\nLICENSE = "Mine"\n',
      'recipes-test/tool/texts/Mine': '\n',
    },
    {},
  ],
  ["LICENSE = \"${@'a' if b else 'c'} & Mine-${V}\"\n", {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(spdxLicense, files, { complete: true, ...options })).toEqual([]);
});

test.each([
  ['LICENSE = "GPLv2+ & \\\r\n LGPLv3"\r\n', 'LICENSE = "GPL-2.0-or-later & \\\r\n LGPL-3.0-only"\r\n', {}],
] as const)('fixes %j to %j', (before, after, options) => {
  expect(fix(spdxLicense, before, { complete: true, ...options })).toBe(after);
});
