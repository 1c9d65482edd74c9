import { fix, lint } from '../engine/test-layer';
import { gitBranch } from './git-branch';

test.each([
  ['SRC_URI = "git://h/r"\n', 'stops parsing', {}],
  ['SRC_URI = "gitsm://h/r;protocol=https"\n', 'takes master', { release: 'kirkstone' }],
  ['R = "git://h/r"\nSRC_URI = "${R}"\n', 'no branch', {}],
  ['SRC_URI:append:arm = " git://h/r"\n', 'no branch', {}],
  ['SRC_URI = "git://h/r;nobranch=0"\n', 'no branch', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(gitBranch, files, options).map((finding) => finding.message)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['SRC_URI = "git://h/r;branch=${B}"\n', {}],
  ['SRC_URI = "git://h/r;nobranch=1"\n', {}],
  ['SRC_URI = "git:///r;protocol=file;usehead=1"\n', {}],
  ['SRC_URI = "git://h/r;${OPTIONS}"\n', {}],
  ['SRC_URI = "git://h/r"\nSRC_URI:append = ";branch=a"\n', {}],
  ['SRC_URI = "git://h/r"\n', { release: 'dunfell' }],
  ['SRC_URI = "git://h/r"\n', { release: null }],
  ['SRC_URI = "git://h/r"\npython () {\n    d.appendVar("SRC_URI", ";branch=a")\n}\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(gitBranch, files, options)).toEqual([]);
});

test.each([
  [
    'SRC_URI = "git://h/r \\\r\n file://a"\r\n',
    'SRC_URI = "git://h/r;branch=master \\\r\n file://a"\r\n',
    { release: 'kirkstone' },
  ],
  ['SRC_URI = "git://h/r"\n', undefined, {}],
  ['SRC_URI = "git://h/r"\nSRC_URI:remove:arm = "git://h/r"\n', undefined, { release: 'kirkstone' }],
  ['SRC_URI = "git://h/r;name=a,b"\n', undefined, { release: 'kirkstone' }],
] as const)('fixes %j to %j', (before, after, options) => {
  expect(fix(gitBranch, before, options)).toBe(after);
});
