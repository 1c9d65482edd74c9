import { lint } from '../engine/test-layer';
import { undefinedPythonName } from './undefined-python-name';

const fn = (head, ...lines) => `${head}() {\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;
const found = (files, options) =>
  lint(undefinedPythonName, files, options).map((one) => `${one.messageId}: ${one.text}`);

const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const CALL = 'A = "${@tool_arch(d)}"\n';
const DEF = 'def tool_arch(d):\n    return "a"\n';

test.each([
  [fn('python do_a', 'shutil.copy(a, b)', 'shutil.move(a, b)'), 'module: shutil'],
  [fn('python do_a', 'import re') + fn('python do_b', 're.match(a, b)'), 'module: re'],
  [`A = "\${@re.escape('a')}"\n`, 'module: re'],
  [`A = "\${@d.getVar('B', false)}"\n`, 'constant: false'],
  [fn('python ', 'a = true'), 'constant: true'],
  [CALL, 'function: tool_arch'],
  [{ [RECIPE]: CALL, 'classes-recipe/tool.bbclass': DEF }, 'function: tool_arch'],
])('%j', (files, expected) => {
  expect(found(files, { complete: true })).toEqual([expected]);
});

test.each([
  fn('python do_a', 'import os, shutil', 'shutil.copy(os.path.join(a), b)'),
  fn('python do_a', 'import urllib.parse', 'urllib.parse.quote(a)'),
  fn('python do_a', 'for stat in stats:', '    stat.name', 'a.re.b("re.b")'),
  fn('python do_a', 'true, false = 1, 0', 'f(true, false, null=1)'),
  fn('python do_a', 'import re') + fn('python do_a:append', 're.match(a, b)'),
  fn('do_patch:append', 're.match(a, b)'),
  `OE_EXTRA_IMPORTS = "json"\n${fn('python do_a', 'json.dumps(a)')}`,
  DEF + CALL,
  `A = "\${@os.path.is_it(len(a))}"\n`,
  { [RECIPE]: CALL, 'conf/distro/include/tool.inc': DEF },
  { [RECIPE]: CALL, 'classes/tool.bbclass': DEF },
  { 'classes/tool.bbclass': CALL, [RECIPE]: 'inherit tool\n' },
])('quiet on %j', (files) => {
  expect(found(files, { complete: true })).toEqual([]);
});

test('claims no missing def while a layer is missing', () => {
  expect(found(CALL)).toEqual([]);
});
