import { fix, lint } from '../engine/test-layer';
import { brokenExpansion } from './broken-expansion';

const shell = (line) => `do_a() {\n\t${line}\n}`;

test.each([
  ['FILES:{PN}-dev = "a"', '{PN}'],
  ['A = "tool-{PV}.tar"', '{PV}'],
  ['A = "{$PN}"', '{$PN}'],
  ['OWN = "a"\nA = "{OWN}"', '{OWN}'],
  ["A = \"{@bb.utils.filter('B', 'c', d)}\"", '{@'],
  ["A = \"${bb.utils.filter('B', 'c', d)}\"", '${bb.utils.filter('],
  ["A = \"${@bb.utils.filter('B', 'c', d)\"", '${@'],
  ["A = \"${@bb.utils.filter('B', 'c', d) ${PN}\"", '${@'],
  ['A = "${bindir \\\n  ${libdir}"', '${bindir'],
  ['A = "${PN)"', '${PN'],
  ['A = "$(PN}"', '$(PN}'],
  ['A = "${ PN }"', '${ PN }'],
  ['A = "${PN}}"', '}}'],
  ['A = "$(WORKDIR)/a"', '$(WORKDIR)'],
  ['A = "tool-$PV"', '$PV'],
  ['require tool-{PV}.inc', '{PV}'],
  [shell('install -d {D}${bindir}'), '{D}'],
  [shell('cp ${B/a ${D}/a'), '${B'],
])('reports %j', (text, span) => {
  expect(lint(brokenExpansion, `${text}\n`)).toMatchObject([{ text: span }]);
});

test.each([
  'A = "${PN} ${B_${C}} ${@{1: 2}[1]}"',
  'A = "{name} {UNKNOWN} %{PN} a{1,2}"',
  'A = "${@\'{PN}\'.format(PN=1)}"',
  'A = "{PV}"\nB = "${@d.getVar(\'A\').format(PV=1)}"',
  'A = "CC=$(CC) $(libdir) $ORIGIN"',
  'A = \'{"a": ${B}}\'',
  'A[doc] = "like {PN}"',
  'python () {\n    f"{PN} ${"\n}',
  'do_patch:append() {\n    print(f"{PN}")\n}',
  shell('echo ${a%.in} ${a:-b c} ${#a} ${a#${b}} $D'),
  shell("sed -e 's/{PV}/1/' -e 's/$(WORKDIR)//' a"),
  shell('echo "\\${a" "$""{B}" ENV{LDFLAGS}'),
  shell('# ${a {PN}'),
  shell("sed 's/-Ia/-I${a/' b"),
  shell('PV=1; echo $PV'),
  shell('echo ${a:-b \\\n c}'),
])('accepts %j', (text) => {
  expect(lint(brokenExpansion, `${text}\n`)).toEqual([]);
});

test('adds the dollar only when asked for unsafe fixes', () => {
  expect(fix(brokenExpansion, 'A = "a \\\r\n {PN}"\r\n')).toBeUndefined();
  expect(fix(brokenExpansion, 'A = "a \\\r\n {PN}"\r\n', { unsafe: true })).toBe('A = "a \\\r\n ${PN}"\r\n');
});
