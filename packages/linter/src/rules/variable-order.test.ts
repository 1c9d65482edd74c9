import { lint } from '../engine/test-layer';
import { variableOrder } from './variable-order';

test.each([
  ['LICENSE = "MIT"\nSUMMARY = "a"\nHOMEPAGE = "b"\n', 'SUMMARY usually comes before LICENSE', {}],
  ['FILES:${PN} = "a"\nS = "b"\n', 'S usually', {}],
  ['A = "1"\nB = "2"\n', 'B usually', { options: { order: ['B', 'A'] } }],
] as const)('reports %j', (files, message, options) => {
  expect(lint(variableOrder, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['SUMMARY = "a"\nLICENSE = "MIT"\n', {}],
  ['S = "a"\nSRC_URI += "b"\nLICENSE:${PN} = "c"\nSRC_URI[md5sum] = "d"\n', {}],
  [{ 'recipes-test/tool/a.inc': 'LICENSE = "MIT"\nSUMMARY = "a"\n' }, {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(variableOrder, files, options)).toEqual([]);
});
