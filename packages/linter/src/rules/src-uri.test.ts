import { lint } from '../engine/test-layer';
import { srcUri } from './src-uri';

test.each([
  ['SRC_URI = "fix.patch"\n', 'not an address', {}],
  ['SRC_URI = "crate://h/a/1 fix.patch"\n', 'not an address', {}],
  ['SRC_URI = "git://h/r ;branch=main"\n', 'not an address', {}],
  ['SRC_URI = "htps://h/a"\n', 'htps://', {}],
  ['SRC_URI = "git+ssh://h/a"\n', 'git+ssh', {}],
  ['SRC_URI = "file://*.patch"\n', 'wildcard', {}],
  ['SRC_URI = "git://h/r;nobranch"\n', 'does nothing', {}],
  ['SRC_URI = "git://h/r;nobranch"\n', 'stops parsing', { release: 'scarthgap' }],
  ['SRC_URI = "git://h/r;branch=a,protocol=ssh"\n', 'no =', { release: 'kirkstone' }],
  ['SRC_URI = "git://h/r;;branch=a"\n', 'empty', { release: 'daisy' }],
  ['SRC_URI = "git://h/r;name=a,b"\n', 'one name', {}],
  ['SRC_URI = "file:/a"\n', 'not an address', { release: 'scarthgap' }],
] as const)('reports %j', (files, message, options) => {
  expect(lint(srcUri, files, options).map((finding) => finding.message)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['SRC_URI = "${MIRROR}/a.tar ${EXTRA}"\n', {}],
  ["SRC_URI = \"${@'file://a' if x else ''}\"\n", {}],
  ['SRC_URI = "gn://h/a"\n', {}],
  ['SRC_URI = "crate://h/a/1 crate://h/b/1"\n', {}],
  ['SRC_URI = "file://*.patch"\n', { release: 'dunfell' }],
  ['SRC_URI = "git://h/r;;branch=a;"\n', {}],
  ['SRC_URI = "https://h/a?b=c;d=e=f"\n', {}],
  ['SRC_URI = "git://h/r;name=a,b"\n', { release: 'scarthgap' }],
  ['SRC_URI = "file:/a"\n', {}],
  ['SRC_URI = "git://h/r"\nSRC_URI .= ";branch=a"\n', {}],
  ['SRC_URI:remove = "a"\n', {}],
  ['SRC_URI = "gits://h/a"\ndef supports(ud):\n    return ud.type == "gits"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(srcUri, files, options)).toEqual([]);
});
