import { fix, lint } from '../engine/test-layer';
import { hardcodedPath } from './hardcoded-path';

const fn = (line, name = 'do_install') => `${name}() {\n    ${line}\n}\n`;

test.each([
  [fn('install a ${D}/usr/bin/a'), fn('install a ${D}${bindir}/a')],
  [fn('mv a ${D}/etc'), fn('mv a ${D}${sysconfdir}')],
  [fn('install -d "${D}/usr/share/doc"'), fn('install -d "${D}${docdir}"')],
  [fn('touch $D/etc/a', 'pkg_postinst:${PN}'), fn('touch $D${sysconfdir}/a', 'pkg_postinst:${PN}')],
  ['FILES:${PN} += "/var/a /lib/systemd/*"\n', 'FILES:${PN} += "${localstatedir}/a ${systemd_unitdir}/*"\n'],
])('%j', (text, expected) => {
  expect(fix(hardcodedPath, text, { unsafe: true })).toBe(expected);
});

test('leaves the choice for /usr/lib to the author', () => {
  const [finding] = lint(hardcodedPath, fn('install -d ${D}/usr/lib/a'));
  expect(finding.help).toContain('${nonarch_libdir}');
  expect(finding.unsafeFix).toBeUndefined();
});

test.each([
  fn('install -d ${D}/etcetera ${D}/lib64 ${D}/opt/bin ${D}${prefix}/lib # ${D}/etc'),
  fn('mv ${D}/sbin/* ${D}${base_sbindir}; rmdir ${D}/sbin; install -d ${D}/usr/lib/debug'),
  fn("sed -i 's,/usr/bin,${bindir},' /etc/a"),
  'FILES:${PN} = "${prefix}/lib /library"\nSUMMARY = "Fills /etc"\nFILES:${PN}:remove = "/etc"\n',
])('is quiet on %j', (text) => {
  expect(lint(hardcodedPath, text)).toEqual([]);
});
