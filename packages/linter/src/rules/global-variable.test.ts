import { lint } from '../engine/test-layer';
import { globalVariable } from './global-variable';

test.each([
  ['PREFERRED_VERSION_a = "1"\n', 'PREFERRED_VERSION_a', {}],
  ['PREFERRED_PROVIDER_virtual/kernel ?= "a"\n', 'PREFERRED_PROVIDER_virtual/kernel', {}],
  [{ 'recipes-test/tool/a_%.bbappend': 'BBMASK += "a"\n' }, 'BBMASK', {}],
  ['inherit core-image\nDISTRO_FEATURES:append = " x11"\n', "image's own", {}],
  ['PREFERRED_VERSION_a = "1"\n', 'from the configuration', { release: 'dunfell' }],
] as const)('reports %j', (files, message, options) => {
  expect(lint(globalVariable, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [{ 'conf/distro/a.conf': 'PREFERRED_VERSION_a = "1"\n' }, {}],
  ['DISTRO_FEATURES:remove = "x11"\n', {}],
  ['PREFERRED_VERSION_a ?= "1"\nPV = "${PREFERRED_VERSION_a}"\n', {}],
  ['BBMASK[doc] = "a"\n', {}],
  ['PREFERRED_PROVIDER_a ??= ""\n', {}],
  ['DEFAULT_PREFERENCE = "-1"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(globalVariable, files, options)).toEqual([]);
});
