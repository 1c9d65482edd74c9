import { lint } from '../engine/test-layer';
import { shellSyntax } from './shell-syntax';

const fn = (name, ...lines) => `${name}() {\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;
const found = (text) => lint(shellSyntax, text, { complete: true }).map((one) => `${one.messageId}: ${one.text}`);

test.each([
  [fn('do_install', 'if a; then', 'b'), 'missing: if'],
  [fn('do_install:append', 'a', 'done'), 'unexpected: done'],
  [fn('do_install', 'cat <<E', 'a', 'E'), 'openDocument: <<E'],
  [fn('do_install', 'a=$((b + 1))'), 'arithmetic: $((b + 1))'],
  [fn('do_report', 'bb.note("a")'), 'python: ('],
  [fn('do_install', ':') + fn('python do_install:append', 'pass'), 'python: do_install:append'],
  [`${fn('do_report', '# later')}addtask report\n`, 'noCommand: do_report'],
  [`${fn('do_sign-off', ':')}addtask sign-off\n`, 'taskName: do_sign-off'],
  [fn('do_install', `${'a $('.repeat(40)}b${')'.repeat(40)}`), 'tooDeep: do_install'],
])('%j', (text, expected) => {
  expect(found(text)).toEqual([expected]);
});

test.each([
  fn('do_patch:append', 'bb.note("a")'),
  fn('python do_report', 'pass') + fn('python do_report:append', 'pass'),
  fn('do_install:prepend:arm', 'if a; then') + fn('do_install', 'b') + fn('do_install:append:arm', 'fi'),
  `OPEN = "if a; then"\n${fn('do_install', '${OPEN}', 'b', 'fi')}`,
  `${fn('do_report', '# later')}addtask report\ndo_report[noexec] = "1"\n`,
  `${fn('do_report', '# later')}addtask report\n${fn('do_report:append:arm', 'a')}`,
  `${fn('do_report')}addtask report\n`,
  fn('pkg_postinst:${PN}', 'a=$((b + 1))'),
  fn('pkg_postinst:${PN}-tools', '# nothing'),
  'do_install() {\n    cat <<E\n}\nE\n}\n',
])('is quiet on %j', (text) => {
  expect(found(text)).toEqual([]);
});
