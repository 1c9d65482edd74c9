import { lint } from '../engine/test-layer';
import { runtimeVirtual } from './runtime-virtual';

test.each([
  ['RDEPENDS:${PN} = "a virtual/b"\n', 'virtual/b', {}],
  ['RPROVIDES:${PN}:append = " virtual/b"\n', 'RPROVIDES', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(runtimeVirtual, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['DEPENDS = "virtual/b"\n', {}],
  ['RDEPENDS:${PN} = "virtual-b"\n', {}],
  ['RDEPENDS:${PN}:remove = "virtual/b"\n', {}],
  ['RDEPENDS:${PN} = "virtual/b"\n', { release: 'kirkstone' }],
] as const)('accepts %j', (files, options) => {
  expect(lint(runtimeVirtual, files, options)).toEqual([]);
});
