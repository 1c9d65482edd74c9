import { lint } from '../engine/test-layer';
import { insaneSkip } from './insane-skip';

test.each([
  ['INSANE_SKIP:${PN} = "ldflags"\n', 'ldflags', {}],
  ['# other\n\nINSANE_SKIP += "arch"\n', 'arch', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(insaneSkip, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['# why\nINSANE_SKIP:a = "arch"\nINSANE_SKIP:b = "arch"\n', {}],
  ['INSANE_SKIP:a:remove = "arch"\n', {}],
  ['INSANE_SKIP = ""\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(insaneSkip, files, options)).toEqual([]);
});
