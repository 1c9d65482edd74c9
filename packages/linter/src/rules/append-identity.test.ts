import { lint } from '../engine/test-layer';
import { appendIdentity } from './append-identity';

test.each([
  [{ 'recipes-test/tool/tool_%.bbappend': 'PV = "2"\n' }, 'PV', {}],
  [{ 'recipes-test/tool/tool_%.bbappend': 'SRCREV:arm = "a"\n' }, 'SRCREV', {}],
  [{ 'recipes-test/tool/tool_%.bbappend': 'LICENSE = "MIT"\n' }, 'LICENSE', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(appendIdentity, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['PV = "2"\n', {}],
  [{ 'recipes-test/tool/tool_%.bbappend': 'PR:append = ".1"\n' }, {}],
  [{ 'recipes-test/tool/tool_%.bbappend': 'LIC_FILES_CHKSUM += "a"\n' }, {}],
  [{ 'recipes-test/tool/tool_%.bbappend': 'LICENSE:${PN}-extra = "MIT"\n' }, {}],
  [{ 'recipes-test/tool/tool_%.bbappend': 'SRCREV_extra = "a"\n' }, {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(appendIdentity, files, options)).toEqual([]);
});
