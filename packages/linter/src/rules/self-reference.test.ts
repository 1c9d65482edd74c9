import { lint } from '../engine/test-layer';
import { selfReference } from './self-reference';

const complete = { complete: true };

test.each([
  ['A = "${A} x"', 'direct', '${A}'],
  ['A = "a"\nA += "${A}"', 'direct', '${A}'],
  ['A = "a"\nA:append = " ${A}"', 'direct', '${A}'],
  ['A = "a"\nA:remove = "${A}"', 'direct', '${A}'],
  ['A = "a"\nA:board = "${A} x"', 'direct', '${A}'],
  ['A = "a"\nA_arm = "${A} x"', 'direct', '${A}', { release: 'dunfell' }],
  ['RDEPENDS:${PN} = "${RDEPENDS:${PN}} x"', 'direct', '${RDEPENDS:${PN}}'],
  [
    "A:append = \"${@bb.utils.contains('A', 'b', ' c', '', d)}\"",
    'direct',
    "${@bb.utils.contains('A', 'b', ' c', '', d)}",
  ],
  ['A = "${B}"\nB = "${C}"\nC = "${A}"', 'indirect', '${A}'],
  ['B = "${S}"\nS:arm = "${B}/src"', 'indirect', '${B}'],
  ['run() {\n    echo ${run}\n}', 'direct', '${run}'],
  ['A := "${A} x"', 'unset', '${A}', complete],
  [{ 'conf/machine/board.conf': 'A = "${A} x"' }, 'direct', '${A}'],
  ['PV = "1+${BP}"', 'indirect', '${BP}'],
  ['PV = "${A}"\nA = "${PV}"', 'indirect', '${A}'],
  ['OLD := "${A}"\nA = "${OLD} x"', 'indirect', '${OLD}', { complete: true, machine: 'board' }],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(selfReference, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  ['A = "a"\nA := "${A} x"', complete],
  ['A := "${A} x"'],
  ['OLD := "${A}"\nA = "${OLD} x"'],
  ['A = "a"\nOLD := "${A}"\nA = "${OLD} x"', complete],
  ['A = "a"\nA ?= "${A}"'],
  ['A[doc] = "${A}"'],
  ['A = "${AB} ${A:b}"'],
  ['SUMMARY = "a"\nSUMMARY:${PN}-dev = "${SUMMARY} b"\nSUMMARY:libtool = "${SUMMARY} c"'],
  ['PV = "1"\nPV_major = "${PV}"', { release: 'dunfell' }],
  ['A = "${@d.getVar(\'A\', False)[:1]}"'],
  ["A = \"${@d.getVarFlag('A', 'b')}\""],
  ['A = "${B}"\nA:arm = "a"\nB:arm = "${A}"'],
  ['python run() {\n    print("${run}")\n}'],
  ['OLD := "${A}"\nA = "${OLD} x"', complete],
  [{ 'recipes-test/tool/tool_1.0.bb': 'A := "${A} x"', 'conf/machine/board.conf': 'A = "a"' }, complete],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(selfReference, files, options)).toEqual([]);
});
