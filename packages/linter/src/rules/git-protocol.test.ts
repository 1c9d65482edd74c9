import { fix, lint } from '../engine/test-layer';
import { gitProtocol } from './git-protocol';

test.each([
  ['SRC_URI = "git://github.com/a/r"\n', 'warns', {}],
  ['SRC_URI = "gitsm://github.com/a/r;protocol=git"\n', 'fails unless', { release: 'daisy' }],
  ['SRC_URI = "git://h/r;protocol=htps"\n', '"htps"', {}],
  ['R = "git://github.com/a"\nSRC_URI = "${R}/r"\n', 'GitHub', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(gitProtocol, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['SRC_URI = "git://github.com/a/r;protocol=https"\n', {}],
  ['SRC_URI = "git://git@github.com/a/r;protocol=ssh"\n', {}],
  ['SRC_URI = "git://example.com/r"\n', {}],
  ['SRC_URI = "git://github.com/a/r;protocol=${P}${UNKNOWN}"\n', {}],
  ['SRC_URI = "https://github.com/a/r.tar"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(gitProtocol, files, options)).toEqual([]);
});

test.each([
  ['SRC_URI = "git://github.com/a/r;branch=b"\n', 'SRC_URI = "git://github.com/a/r;branch=b;protocol=https"\n', {}],
  [
    'SRC_URI = "git://github.com/a/r;protocol=git;branch=b"\n',
    'SRC_URI = "git://github.com/a/r;protocol=https;branch=b"\n',
    {},
  ],
] as const)('fixes %j to %j', (before, after, options) => {
  expect(fix(gitProtocol, before, options)).toBe(after);
});
