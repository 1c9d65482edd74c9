import { parse } from '@bblint/parser';
import { functionLanguage } from './language';

const FLAGS = { do_report: ['func', 'python'], do_sign: ['func'], do_unpack: ['func'] };
const flags = { rawFlag: (name, flag) => (FLAGS[name]?.includes(flag) ? '1' : undefined) };

test.each([
  ['python ()', 'pass', 'python'],
  ['python do_new()', 'pass', 'python'],
  ['do_new()', 'pass', 'shell'],
  ['do_patch()', 'true', 'shell'],
  ['do_report:append()', 'pass', 'python'],
  ['do_report:arm()', 'pass', 'python'],
  ['do_report_prepend_arm()', 'pass', 'python'],
  ['do_sign:append()', 'sync', 'shell'],
  ['do_unpack:append()', 'cp a b', 'shell'],
  ['do_unpack:append()', 'bb.note("a")', 'python'],
  ['do_patch:append()', 'pass', 'python'],
  ['populate_packages_prepend()', 'pass', 'python'],
  ['do_install:append:arm()', 'sync', 'shell'],
  ['pkg_postinst:${PN}:append()', 'sync', 'shell'],
  ['do_elsewhere:append()', 'bb.note("a")', 'python'],
  ['do_elsewhere:append()', 'install -d a b', 'shell'],
  ['do_elsewhere:append()', 'sync', 'unknown'],
])('%s { %s } is %s', (header, body, language) => {
  const [node] = parse(`${header} {\n    ${body}\n}\n`).body;
  expect(functionLanguage(node, flags)).toBe(language);
});
