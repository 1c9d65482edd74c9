import { lint } from '../engine/test-layer';
import { duplicateInclude } from './duplicate-include';

test.each([
  [
    { 'recipes-test/tool/tool_1.0.bb': 'require a.inc\ninclude a.inc\n', 'recipes-test/tool/a.inc': '\n' },
    'a.inc has been read',
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'require b.inc\nrequire a.inc\n',
      'recipes-test/tool/b.inc': 'require a.inc\n',
      'recipes-test/tool/a.inc': '\n',
    },
    'a.inc has been read',
    {},
  ],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'require b.inc\nrequire b.inc\n',
      'recipes-test/tool/b.inc': 'require a.inc\n',
      'recipes-test/tool/a.inc': '\n',
    },
    'b.inc has been read',
    {},
  ],
] as const)('reports %j', (files, message, options) => {
  expect(lint(duplicateInclude, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'require a.inc\n',
      'recipes-test/tool/tool_2.0.bb': 'require a.inc\n',
      'recipes-test/tool/a.inc': '\n',
    },
    {},
  ],
  ['include none.inc\ninclude none.inc\n', {}],
  ['inherit a\ninherit a\n', {}],
  [{ 'recipes-test/tool/tool_1.0.bb': 'require a.inc\n', 'recipes-test/tool/a.inc': 'require a.inc\n' }, {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(duplicateInclude, files, options)).toEqual([]);
});
