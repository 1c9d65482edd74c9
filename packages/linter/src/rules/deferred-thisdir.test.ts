import { fix, lint } from '../engine/test-layer';
import { deferredThisdir } from './deferred-thisdir';

const RECIPE = 'recipes-test/tool/tool_1.0.bb';
const LATE = 'FILESEXTRAPATHS:prepend = "${THISDIR}/${PN}:"\n';
const append = (text) => ({ 'recipes-more/tool/tool_%.bbappend': text, 'recipes-more/tool/files/a.txt': '' });

test.each([
  append(LATE),
  append('FILESEXTRAPATHS =. "${THISDIR}/files:"\n'),
  append('FILESEXTRAPATHS:prepend:arm = "${FILE_DIRNAME}/arm:"\n'),
  append('A = "${THISDIR}/files/a.txt"\n'),
  append('do_install:append() {\n\tcp ${THISDIR}/files/a.txt ${D}\n}\n'),
  { [RECIPE]: 'require recipes-more/tool/tool.inc\n', 'recipes-more/tool/tool.inc': LATE },
])('reports %j', (files) => {
  expect(lint(deferredThisdir, files, { complete: true })).toHaveLength(1);
});

test.each([
  append('FILESEXTRAPATHS:prepend := "${THISDIR}/files:"\n'),
  append('A = "${THISDIR}/of-the-recipe.txt"\n'),
  append('A = "${THISDIR}/files"\nFILESEXTRAPATHS:prepend := "${A}:"\n'),
  { [RECIPE]: LATE },
  { [RECIPE]: '', 'recipes-test/tool/tool_%.bbappend': LATE },
  { [RECIPE]: 'require tool.inc\n', 'recipes-test/tool/tool.inc': LATE },
  { 'classes/own.bbclass': LATE },
])('accepts %j', (files) => {
  expect(lint(deferredThisdir, files, { complete: true })).toEqual([]);
});

test('writes := only where the rest of the value is final', () => {
  expect(fix(deferredThisdir, append(LATE))).toBe(LATE.replace('=', ':='));
  expect(fix(deferredThisdir, append('FILESEXTRAPATHS:prepend = "${THISDIR}/${LATER}:"\n'))).toBeUndefined();
});
