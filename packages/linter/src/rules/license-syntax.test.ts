import { lint } from '../engine/test-layer';
import { licenseSyntax } from './license-syntax';

test.each([
  ['LICENSE = "MIT Zlib"\n', 'between MIT and Zlib', {}],
  ['LICENSE = "MIT OR Zlib"\n', 'between MIT and OR', { release: 'scarthgap' }],
  ['LICENSE = "MIT AND Zlib"\n', 'between MIT and AND', { complete: true }],
  ['LICENSE = "MIT/X11"\n', '"/"', {}],
  ['LICENSE = "MIT &"\n', 'after &', {}],
  ['LICENSE = "MIT && Zlib"\n', 'before &', {}],
  ['LICENSE = "(MIT | Zlib"\n', 'not closed', {}],
  ['LICENSE = "MIT)"\n', 'not opened', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(licenseSyntax, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'LICENSE = "MIT OR Zlib"\n',
      'conf/layer.conf': 'BBFILE_COLLECTIONS += "a"\nLAYERSERIES_COMPAT_a = "wrynose later"\n',
    },
    { complete: true },
  ],
  ['LICENSE = "MIT AND Zlib"\n', {}],
  ['LICENSE = "MIT"\n', {}],
  ['LICENSE = "(MIT|Zlib)&GPL-2.0+"\n', {}],
  ['LICENSE = ""\n', {}],
  ['LICENSE = "${A} ${B}"\n', {}],
  ['LICENSE = "MIT &"\nLICENSE += "Zlib"\n', {}],
  ['LICENSE:append = " & MIT"\n', {}],
  ['LICENSE[doc] = "a b"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(licenseSyntax, files, options)).toEqual([]);
});
