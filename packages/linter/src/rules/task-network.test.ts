import { lint } from '../engine/test-layer';
import { taskNetwork } from './task-network';

test.each([
  ['do_compile[network] = "1"\n', 'do_compile', {}],
  ['do_install_ptest[network] = "1"\n', 'do_install_ptest', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(taskNetwork, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['do_fetch[network] = "1"\n', {}],
  ['do_compile[network] = "0"\n', {}],
  ['do_testimage[network] = "1"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(taskNetwork, files, options)).toEqual([]);
});
