import { fix, lint } from '../engine/test-layer';
import { dInPackageScript } from './d-in-package-script';

const fn = (name, line) => `${name}() {\n    ${line}\n}\n`;

test.each([
  [fn('pkg_postinst:${PN}', 'touch ${D}/a'), 'wrynose'],
  [fn('pkg_postinst_ontarget:${PN}:append', '[ -z "${D}" ]'), 'wrynose'],
  [fn('pkg_prerm_${PN}-tools', 'touch ${D}/a'), 'dunfell'],
  ['pkg_postrm:${PN} = "touch ${D}/a"\n', 'wrynose'],
])('%j', (text, release) => {
  expect(lint(dInPackageScript, text, { release })).toMatchObject([{ text: '${D}' }]);
});

test.each([
  fn('pkg_postinst:${PN}', 'touch $D${bindir}/a ${D:-/} ${DATE} # not ${D}'),
  fn('do_install', 'touch ${D}/a'),
  fn('pkg_postinstall_helper', 'touch ${D}/a'),
])('is quiet on %j', (text) => {
  expect(lint(dInPackageScript, text)).toEqual([]);
});

test('fixes where the shell reads $D alone', () => {
  const script = (line) => fn('pkg_preinst:${PN}', line);
  expect(fix(dInPackageScript, script("a ${D}/b ${D}${bindir} ${D}c ${D}${E} '${D}'"), { unsafe: true })).toBe(
    script("a $D/b $D${bindir} ${D}c ${D}${E} '${D}'"),
  );
});
