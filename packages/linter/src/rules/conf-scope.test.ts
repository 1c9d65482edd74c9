import { lint } from '../engine/test-layer';
import { confScope } from './conf-scope';

test.each([
  [{ 'conf/machine/a.conf': 'DISTRO_FEATURES:append = " a"\n' }, "the distro's", {}],
  [{ 'conf/distro/include/a.inc': 'MACHINE_FEATURES += "a"\n' }, "the machine's", {}],
  [{ 'conf/layer.conf': 'IMAGE_INSTALL:append = " a"\n' }, 'layer is added', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(confScope, files, options).map((finding) => finding.message)).toEqual([expect.stringContaining(message)]);
});

test.each([
  [{ 'conf/machine/a.conf': 'MACHINE_FEATURES = "a"\n' }, {}],
  [{ 'conf/distro/a.conf': 'DISTRO_FEATURES = "a"\nIMAGE_FEATURES ?= ""\n' }, {}],
  [{ 'conf/layer.conf': 'IMAGE_INSTALL:append:board = " a"\n' }, {}],
  ['IMAGE_INSTALL = "a"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(confScope, files, options)).toEqual([]);
});
