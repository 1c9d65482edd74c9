import { fix, lint } from '../engine/test-layer';
import { eventHandler } from './event-handler';

const complete = { complete: true };
const WATCH = 'python watch() {\n    pass\n}\n';
const mask = (events) => `${WATCH}addhandler watch\nwatch[eventmask] = "${events}"`;

test.each([
  ['addhandler watch', 'missing', 'watch', complete],
  [`${WATCH}addhandler watchs`, 'missing', 'watchs'],
  ['watch() {\n    :\n}\naddhandler watch', 'language', 'watch'],
  ['def watch(e):\n    pass\n\naddhandler watch', 'language', 'watch'],
  [`${WATCH}watch[eventmask] = "bb.event.ConfigParsed"`, 'unregistered', 'watch[eventmask]', complete],
  [mask('bb.event.BuildFinished'), 'event', 'bb.event.BuildFinished'],
  [mask('bb.event.TaskStarted'), 'event', 'bb.event.TaskStarted'],
  [mask('ConfigParsed'), 'event', 'ConfigParsed'],
  [mask('bb.event.RecipePostKeyExpansion'), 'era', 'bb.event.RecipePostKeyExpansion', { release: 'dunfell' }],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(eventHandler, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['addhandler watch'],
  [`addhandler watch\n${WATCH}`, complete],
  [{ 'classes/a.bbclass': 'inherit b\naddhandler watch', 'classes/b.bbclass': WATCH }, complete],
  [mask('bb.event.BuildStarted bb.build.TaskFailed bb.runqueue.runQueueTaskStarted'), complete],
  [mask('*')],
  [mask('${EVENTS}')],
  [mask('acme.events.Shipped')],
  [`${mask('bb.event.RecipePostKeyExpansion')}\nA_append = "b"`, { release: null }],
  [`${WATCH}watch[eventmask] = "bb.event.ConfigParsed"`],
  [`${WATCH}addhandler watch watch2`],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(eventHandler, files, options)).toEqual([]);
});

test('offers the right module as an unsafe fix', () => {
  expect(fix(eventHandler, mask('bb.event.TaskStarted'), { unsafe: true })).toBe(mask('bb.build.TaskStarted'));
});
