import { lint } from '../engine/test-layer';
import { includeCycle } from './include-cycle';

const complete = { complete: true };
const folder = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`recipes-test/tool/${name}`, text]));

test.each([
  ['require tool_1.0.bb', 'cycle', 'tool_1.0.bb'],
  [folder({ 'tool_1.0.bb': 'require a.inc', 'a.inc': 'include a.inc' }), 'cycle', 'a.inc'],
  [folder({ 'tool_1.0.bb': 'require a.inc', 'a.inc': 'require b.inc', 'b.inc': 'require a.inc' }), 'cycle', 'a.inc'],
  [folder({ 'tool_1.0.bb': 'require tool.inc', 'tool.inc': 'N = "tool"\nrequire ${N}.inc' }), 'cycle', '${N}.inc'],
  [
    folder({ 'tool_1.0.bb': 'require a.inc', 'a.inc': 'require recipes-test/tool/a.inc' }),
    'cycle',
    'recipes-test/tool/a.inc',
    complete,
  ],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(includeCycle, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  [folder({ 'tool_1.0.bb': 'require a.inc\nrequire a.inc', 'a.inc': '' })],
  [folder({ 'tool_1.0.bb': 'require a.inc\nrequire b.inc', 'a.inc': 'require b.inc', 'b.inc': '' })],
  [folder({ 'tool_1.0.bb': 'require a.inc', 'a.inc': 'require recipes-test/tool/a.inc' })],
  [{ 'classes/a.bbclass': 'inherit b', 'classes/b.bbclass': 'inherit a' }],
  ['include ${FILE}'],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(includeCycle, files, options)).toEqual([]);
});
