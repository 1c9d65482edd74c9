import { lint } from '../engine/test-layer';
import { duplicateItem } from './duplicate-item';

test.each([
  ['DEPENDS = "a b a"\n', 'a is already in DEPENDS', {}],
  ['RDEPENDS:${PN} = "a"\nRDEPENDS:${PN}:append = " a"\n', 'RDEPENDS:${PN}', {}],
  ['FILES:${PN} += "/a"\nFILES:${PN} += "/a"\n', '/a is', {}],
  ['inherit a b\ninherit a\n', 'inherited', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(duplicateItem, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['DEPENDS = "a"\nDEPENDS = "a b"\n', {}],
  ['DEPENDS:append:arm = " a"\nDEPENDS:append:mips = " a"\n', {}],
  ['RDEPENDS:a = "c"\nRDEPENDS:b = "c"\n', {}],
  ['RDEPENDS:a = "b (>= 1) b (< 2) c (>= 1)"\n', {}],
  ['DEPENDS = "a"\nDEPENDS:remove = "a"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(duplicateItem, files, options)).toEqual([]);
});
