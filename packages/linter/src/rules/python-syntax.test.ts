import { lint } from '../engine/test-layer';
import { pythonSyntax } from './python-syntax';

const fn = (head, ...lines) => `${head}() {\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;
const found = (files, options) => lint(pythonSyntax, files, options).map((one) => `${one.messageId}: ${one.text}`);

test.each([
  [fn('python do_a', 'if a', '    pass'), /^invalid: /],
  [fn('python ', 'a = (1'), /^invalid: \($/],
  ['def f(d):\n    return "a\n', /^invalid: "$/],
  [`A = "a \\\n  \${@f('a' 'b']}"\n`, /^invalid: \]$/],
  [`inherit \${@'a' if b}\n`, /^invalid: /],
  [fn('do_install', 'echo ${@:2}'), /^invalid: /],
  ['python do_a() {\nimport os\n}\n', /^invalid: import$/],
  [fn('python do_a', 'install -d ${D}${bindir}'), /^shell: /],
  [fn('do_patch:append', "sed -i 's/a/b/' ${S}/Makefile"), /^shell: /],
  ['do_patch:append() {\n\tbb.note("a")\n}\n', /^joined: \tbb.note\("a"\)$/],
  [`${fn('python do_a', 'pass')}python do_a:prepend() {\n  pass\n}\n`, /^joined: {3}pass$/],
  [fn('python do_a-b', 'pass'), /^name: do_a-b$/],
  [fn('python ', '# later'), /^empty: python \(\) \{$/],
])('%j', (text, expected) => {
  expect(found(text)).toEqual([expect.stringMatching(expected)]);
});

test.each([
  fn('python do_a', 'if a:', '    pass') + fn('python do_a:append', 'else:', '    pass'),
  fn('python do_a', 'if a:', '    pass') + fn('python do_a:append', '    pass'),
  fn('python do_unseen:append', 'else:', '    pass'),
  fn('python do_a') + fn('do_patch:append', '# nothing'),
  fn('python do_a', 'print "a"'),
  fn('python do_a', `d.setVar('A', '\${@f(\\'a\\')}')`),
  fn('do_install:append', 'echo "${@}"'),
  fn('do_unseen:append', 'install -d a'),
  `A = "\${@'a' if \${B} else ''}"\n`,
  `A = "\${@'{}'.format(1)}"\n`,
  'A[doc] = "Write ${@some python} here."\n',
  'python do_a() {\n    a = (\nA = "b"\n',
])('quiet on %j', (text) => {
  expect(found(text)).toEqual([]);
});

test('braces end inline Python in older releases', () => {
  expect(found(`A = "\${@'{}'.format(1)}"\n`, { release: 'kirkstone' })).toEqual(['brace: }']);
  expect(found(`A = "\${@f('\${B}')}"\n`, { release: 'kirkstone' })).toEqual([]);
});

test('Python 3 in a release that runs Python 2', () => {
  expect(found(fn('python do_a', 'a = f"{b}"'), { release: 'daisy' })).toEqual(['python3: f"{b}"']);
});

test("a kernel's do_patch may be a shell function", () => {
  expect(found({ 'recipes-kernel/linux/linux-board_%.bbappend': fn('do_patch:append', 'cp a ${S}') })).toEqual([]);
});
