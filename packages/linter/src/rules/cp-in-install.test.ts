import { lint } from '../engine/test-layer';
import { cpInInstall } from './cp-in-install';

const found = (line, name = 'do_install') =>
  lint(cpInInstall, `${name}() {\n    ${line}\n}\n`).map((one) => one.messageId);

test.each([
  ['cp a ${D}/b', ['mode']],
  ['a && cp -f -t "${D}/b" c', ['mode']],
  ['cp -rp a ${D}/b', ['owner']],
  ['cp -a a ${D}/b', ['owner']],
  ['cp -r a ${D}/b', []],
  ['cp -a --no-preserve=ownership a ${D}/b', []],
  ['cp -a a ${D}/b; chown -R root:root ${D}/b', []],
  ['cp ${D}/a ${D}/b', []],
  ['cp ${D}/a ${B}/b', []],
  ['echo cp a ${D}/b', []],
])('%s', (line, expected) => {
  expect(found(line)).toEqual(expected);
});

test('looks at the family of do_install only', () => {
  const names = ['do_install_ptest', 'do_install:append:arm', 'do_compile'];
  expect(names.map((name) => found('cp a ${D}/b', name).length)).toEqual([1, 1, 0]);
});
