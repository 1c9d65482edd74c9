import { fix, lint } from '../engine/test-layer';
import { unexpandedInPython } from './unexpanded-in-python';

const fn = (head, ...lines) => `${head}() {\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;
const found = (files, options) =>
  lint(unexpandedInPython, files, options).map((one) => `${one.messageId}: ${one.text}`);

test.each([
  ['os.path.exists("${D}/a")', 'path: "${D}/a"'],
  ["open(os.path.join('${S}', 'a'))", "path: '${S}'"],
  ['if "${MACHINE}" == "a": pass', 'compared: "${MACHINE}"'],
])('%s', (line, expected) => {
  expect(found(fn('python do_a', line))).toEqual([expected]);
  expect(found(fn('python do_a', line), { release: 'jethro' })).toEqual([]);
  expect(found(`def f(d):\n    ${line}\n`, { release: 'jethro' })).toEqual([expected]);
});

test.each([
  fn('python do_a', 'os.path.exists(d.expand("${D}/a"))'),
  fn('python do_a', 'd.setVar("A", "${B}")', 'bb.process.run("ls ${HOME}")'),
  fn('python do_a', 'if "${PN}" == d.getVar("A", False): pass', 'if "${PN}" in a: pass'),
  fn('python do_a', 'open("${D}/a".replace("${D}", root))'),
  `A = "\${@os.path.exists('\${D}')}"\n`,
])('quiet on %j', (text) => {
  expect(found(text)).toEqual([]);
});

test('offers d.expand', () => {
  expect(fix(unexpandedInPython, fn('python do_a', 'open("${D}/a")'), { unsafe: true })).toBe(
    fn('python do_a', 'open(d.expand("${D}/a"))'),
  );
});
