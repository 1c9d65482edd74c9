import { lint } from '../engine/test-layer';
import { nativeDepends } from './native-depends';

test.each([
  [{ 'recipes-test/tool/tool-native_1.0.bb': 'DEPENDS = "a-native zlib"\ninherit native\n' }, 'zlib is built', {}],
  [{ 'recipes-test/tool/tool-native_1.0.bb': 'inherit native\nDEPENDS:append = " zlib"\n' }, 'zlib is built', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(nativeDepends, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [
    {
      'recipes-test/tool/tool-native_1.0.bb':
        'DEPENDS = "data"\ninherit native\nEXTRA_OECONF = "--data=${RECIPE_SYSROOT}"\n',
    },
    {},
  ],
  [{ 'recipes-test/tool/tool-native_1.0.bb': 'DEPENDS = "a-native ${B} virtual/c"\ninherit native\n' }, {}],
  [{ 'recipes-test/tool/tool-native_1.0.bb': 'DEPENDS:remove = "zlib"\ninherit native\n' }, {}],
  [{ 'recipes-test/tool/tool-native_1.0.bb': 'DEPENDS:class-target = "zlib"\ninherit native\n' }, {}],
  ['DEPENDS = "zlib"\nBBCLASSEXTEND = "native"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(nativeDepends, files, options)).toEqual([]);
});
