import { fix, lint } from '../engine/test-layer';
import { unknownTask } from './unknown-task';

const complete = { complete: true };
const RECIPE = 'recipes-test/tool/tool_1.0.bb';

test.each([
  ['addtask a after do_assemble', 'unknown', 'do_assemble', complete],
  ['addtask a after do_fetch before do_ship', 'unknown', 'do_ship', complete],
  ['addtask a after do_fetch, do_patch', 'unknown', 'do_fetch,'],
  ['addtask a after compile', 'prefix', 'compile', { release: 'scarthgap' }],
  ['addtask b\naddtask a before b', 'prefix', 'b', { release: 'daisy' }],
  [{ 'classes/kit.bbclass': 'addtask a after do_assemble' }, 'unknown', 'do_assemble', complete],
  ['addtask a after do_compiel', 'unknown', 'do_compiel'],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(unknownTask, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['addtask a after do_assemble'],
  ['addtask a after compile', complete],
  ['addtask a after compile\nA_append = "b"', { release: null }],
  ['addtask a before do_package_write_deb do_image_ext4', complete],
  ['addtask a after do_b\naddtask b', complete],
  ['addtask a after do_${NAME}', complete],
  ['addtask a after do_fetch # or later', { complete: true, release: 'dunfell' }],
  [{ [RECIPE]: 'addtask a before do_ship', '../core/classes/ship.bbclass': 'addtask ship' }, complete],
  ['addtask a after do_b\npython () {\n    bb.build.addtask("do_b", None, None, d)\n}', complete],
  ['addtask a after do_compile2'],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(unknownTask, files, options)).toEqual([]);
});

test('offers the prefix as an unsafe fix, since the order changes', () => {
  expect(fix(unknownTask, 'addtask a after compile\n', { release: 'dunfell', unsafe: true })).toBe(
    'addtask a after do_compile\n',
  );
});
