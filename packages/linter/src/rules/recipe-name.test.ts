import { lint } from '../engine/test-layer';
import { recipeName } from './recipe-name';

test.each([
  [{ 'recipes-test/tool/a_b_c_1.0.bb': '\n' }, 'underscores', {}],
  [{ 'recipes-test/tool/a b_1.0.bb': '\n' }, 'space', {}],
  [{ 'recipes-test/tool/a-native_1.0.bb': '\n' }, 'does not inherit native', {}],
  [{ 'recipes-test/tool/nativesdk-a.bb': '\n' }, 'does not inherit nativesdk', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(recipeName, files, { complete: true, ...options }).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [{ 'recipes-test/tool/a_1.0_r1.bb': '\n' }, {}],
  [{ 'recipes-test/tool/a-native.bb': 'inherit native\n', 'classes/native.bbclass': '\n' }, {}],
  ['PN = "tool-native"\ninherit native\n', {}],
  ['BBCLASSEXTEND = "native"\n', {}],
  [{ 'recipes-test/tool/a-native.bb': 'require elsewhere.inc\n' }, {}],
  [{ 'recipes-test/tool/a-native-tools.bb': '\n' }, {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(recipeName, files, { complete: true, ...options })).toEqual([]);
});
