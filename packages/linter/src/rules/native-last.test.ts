import { lint } from '../engine/test-layer';
import { nativeLast } from './native-last';

test.each([
  ['inherit native cmake\n', 'cmake is inherited after native', { release: 'scarthgap' }],
  ['inherit nativesdk\ninherit meson\n', 'meson', { release: 'scarthgap' }],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'inherit native\nrequire tool.inc\n',
      'recipes-test/tool/tool.inc': 'inherit cmake\n',
    },
    'cmake',
    { release: 'scarthgap' },
  ],
] as const)('reports %j', (files, message, options) => {
  expect(lint(nativeLast, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['inherit cmake native\n', { release: 'scarthgap' }],
  ['inherit_defer native\ninherit cmake\n', { release: 'scarthgap' }],
  ['inherit cmake native\ninherit cmake\n', { release: 'scarthgap' }],
  ['inherit native cmake\nINSANE_SKIP = "native-last"\n', { release: 'scarthgap' }],
  [
    { 'recipes-test/tool/tool_1.0.bb': 'inherit native\n', 'classes/native.bbclass': 'inherit other\n' },
    { release: 'scarthgap' },
  ],
  ['inherit native cmake\n', {}],
  ['inherit native cmake\n', { release: 'dunfell' }],
] as const)('accepts %j', (files, options) => {
  expect(lint(nativeLast, files, options)).toEqual([]);
});
