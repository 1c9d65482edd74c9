import { lint } from '../engine/test-layer';
import { danglingAppend } from './dangling-append';

const complete = { complete: true };
const layer = (name) => ({
  '../core/recipes-test/tool/tool_1.0.bb': '',
  [`recipes-test/tool/${name}.bbappend`]: 'A = "b"\n',
});

test.each([
  [layer('tool_2.0'), 'dangling', '', complete],
  [layer('tool_2.%'), 'dangling', '', complete],
  [layer('tool'), 'dangling', '', complete],
  [layer('tools_%'), 'dangling', '', complete],
  [{ 'recipes-test/tool/tool_%.bbappend': '' }, 'dangling', '', complete],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(danglingAppend, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  [layer('tool_1.0'), complete],
  [layer('tool_%'), complete],
  [layer('tool_1.%'), complete],
  [{ 'recipes-test/tool/tool_2.0.bbappend': 'A = "b"' }],
  [{ 'dynamic-layers/other/recipes-test/tool/tool_%.bbappend': 'A = "b"' }, complete],
  [
    {
      ...layer('tool_2.0'),
      '../core/conf/layer.conf':
        'BBPATH .= ":${LAYERDIR}"\nBBFILE_COLLECTIONS += "core"\nLAYERSERIES_CORENAMES = "scarthgap"',
    },
    complete,
  ],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(danglingAppend, files, options)).toEqual([]);
});

test('names the version that there is', () => {
  expect(lint(danglingAppend, layer('tool_2.0'), complete)[0].help).toContain('tool_1.0.bb');
});
