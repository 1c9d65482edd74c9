import { lint } from '../engine/test-layer';
import { unusedClassOverride } from './unused-class-override';

test.each([
  ['DEPENDS:class-native = "zlib-native"\n', 'no native variant', {}],
  ['BBCLASSEXTEND = "native"\ndo_install:append:class-nativesdk() {\n    :\n}\n', 'no nativesdk', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(unusedClassOverride, files, { complete: true, ...options }).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['DEPENDS:class-native = "zlib-native"\nBBCLASSEXTEND = "native"\n', {}],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'DEPENDS:class-native = "zlib-native"\n',
      'recipes-test/tool/tool_%.bbappend': 'BBCLASSEXTEND += "native"\n',
    },
    {},
  ],
  [{ 'recipes-test/tool/a.inc': 'DEPENDS:class-native = "zlib-native"\n' }, {}],
  ['DEPENDS:class-native = "zlib-native"\n', { complete: false }],
] as const)('accepts %j', (files, options) => {
  expect(lint(unusedClassOverride, files, { complete: true, ...options })).toEqual([]);
});
