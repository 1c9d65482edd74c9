import { lint } from '../engine/test-layer';
import { taskOrder } from './task-order';

test.each([
  [
    'do_install() {\n    :\n}\ndo_compile() {\n    :\n}\ndo_configure() {\n    :\n}\n',
    'do_compile runs before do_install',
    {},
  ],
  ['do_install:append() {\n    :\n}\ndo_configure:prepend() {\n    :\n}\n', 'do_configure', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(taskOrder, files, options).map((finding) => finding.message)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['do_compile() {\n    :\n}\ndo_install() {\n    :\n}\ndo_compile:append() {\n    :\n}\n', {}],
  ['do_install() {\n    :\n}\ndo_compile:class-native() {\n    :\n}\n', {}],
  ['do_mine() {\n    :\n}\ndo_compile() {\n    :\n}\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(taskOrder, files, options)).toEqual([]);
});
