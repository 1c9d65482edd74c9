import { lint } from '../engine/test-layer';
import { nativeName } from './native-name';

test.each([
  ['inherit native\n', 'inherits native', {}],
  ['inherit cmake nativesdk\n', 'inherits nativesdk', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(nativeName, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [{ 'recipes-test/tool/nativesdk-a.bb': 'inherit nativesdk\n' }, {}],
  ['PN = "tool-native"\ninherit native\n', {}],
  ['BBCLASSEXTEND = "native"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(nativeName, files, options)).toEqual([]);
});
