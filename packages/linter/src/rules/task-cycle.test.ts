import { lint } from '../engine/test-layer';
import { taskCycle } from './task-cycle';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';

test.each([
  ['addtask a after do_b\naddtask b after do_a', 'cycle', 'b after do_a'],
  ['addtask a after do_install before do_compile', 'cycle', 'a after do_install before do_compile'],
  ['addtask a before do_b\naddtask b before do_c\naddtask c before do_a', 'cycle', 'c before do_a'],
  ['addtask a after do_a', 'itself', 'do_a'],
  [
    { [RECIPE]: 'addtask a after do_b\ninherit kit', 'classes/kit.bbclass': 'addtask b after do_a' },
    'cycle',
    'a after do_b',
  ],
  [{ 'classes/kit.bbclass': 'addtask a after do_b before do_b\naddtask b' }, 'cycle', 'a after do_b before do_b'],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(taskCycle, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['addtask a after do_compile before do_install'],
  ['addtask a after do_b before do_b'],
  ['addtask a after do_b\naddtask b\ndeltask a\naddtask a before do_b'],
  ['deltask compile\naddtask a after do_install before do_configure'],
  ['addtask a after do_c\naddtask b after do_c\naddtask c\naddtask d after do_a do_b'],
  ['addtask a after b\naddtask b after a', { release: 'dunfell' }],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(taskCycle, files, options)).toEqual([]);
});

test('spells the loop out from the statement', () => {
  const [{ message }] = lint(taskCycle, 'addtask a after do_install before do_compile');
  expect(message).toContain('do_a after do_install after do_compile after do_a');
});
