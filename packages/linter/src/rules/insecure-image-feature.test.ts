import { lint } from '../engine/test-layer';
import { insecureImageFeature } from './insecure-image-feature';

test.each([
  ['IMAGE_FEATURES += "a debug-tweaks"\n', 'no password', {}],
  ['EXTRA_IMAGE_FEATURES:append = " allow-root-login"\n', 'over SSH', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(insecureImageFeature, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['IMAGE_FEATURES:remove = "debug-tweaks"\n', {}],
  ['IMAGE_FEATURES[validitems] += "debug-tweaks"\n', {}],
  ["IMAGE_FEATURES += \"${@' debug-tweaks ' if a else ''}\"\n", {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(insecureImageFeature, files, options)).toEqual([]);
});
