import { lint } from '../engine/test-layer';
import { floatingRevision } from './floating-revision';

const HASH = 'ab12'.repeat(10);

test.each([
  ['SRC_URI = "git://h/r;branch=a"\nSRCREV = "${AUTOREV}"\n', 'AUTOREV', {}],
  ['SRCREV_a ?= "${AUTOREV}"\n', 'AUTOREV', {}],
  ['SRC_URI = "git://h/r;branch=a"\nSRCREV = "v${PV}"\n', 'v1.0 can be moved', {}],
  ['SRC_URI = "git://h/r;tag=v1"\n', 'v1 can be moved', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(floatingRevision, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [`SRC_URI = "git://h/r;branch=a"\nSRCREV = "${HASH}"\n`, {}],
  [`SRC_URI = "git://h/r;tag=v1"\nSRCREV = "${HASH}"\n`, {}],
  ['SRCREV:class-devupstream = "${AUTOREV}"\n', {}],
  [{ 'conf/distro/a.conf': 'SRCREV:pn-a = "${AUTOREV}"\n' }, {}],
  ['SRC_URI = "svn://h/r"\nSRCREV = "12"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(floatingRevision, files, options)).toEqual([]);
});
