import { lint } from '../engine/test-layer';
import { taskWithoutFunction } from './task-without-function';

const complete = { complete: true };
const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const shell = (name) => `${name}() {\n    :\n}\n`;

test.each([
  ['addtask stamp', 'missing', 'stamp', complete],
  ['addtask do_stamp after do_compile', 'missing', 'do_stamp', complete],
  [`${shell('stamp')}addtask stamp`, 'missing', 'stamp'],
  [`${shell('do_stamps')}addtask stamp`, 'missing', 'stamp'],
  [{ [RECIPE]: 'inherit kit', 'classes/kit.bbclass': 'addtask stamp' }, 'missing', 'stamp', complete],
  [`${shell('do_a')}addtask a stamp`, 'missing', 'stamp', complete],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(taskWithoutFunction, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  [`addtask stamp\n${shell('do_stamp')}`, complete],
  ['addtask stamp'],
  ['addtask compile after do_patch', complete],
  ['addtask stamp\ndo_stamp[noexec] = "1"', complete],
  ['addtask stamp\ndeltask stamp', complete],
  ['inherit absent\naddtask stamp', complete],
  [`${shell('do_stamp:arm')}addtask stamp`, complete],
  ['addtask stamp\npython () {\n    d.setVar("do_stamp", ":")\n}', complete],
  [{ 'classes/kit.bbclass': 'addtask stamp' }, complete],
  [{ [RECIPE]: 'addtask stamp', 'recipes-test/tool/tool_%.bbappend': shell('do_stamp') }, complete],
  [`${shell('do_compile2')}addtask compile after do_patch`],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(taskWithoutFunction, files, options)).toEqual([]);
});
