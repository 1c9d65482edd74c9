import { fix, lint } from '../engine/test-layer';
import { datastoreCall } from './datastore-call';

const fn = (head, ...lines) => `${head}() {\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;
const found = (files, options) => lint(datastoreCall, files, options).map((one) => `${one.messageId}: ${one.text}`);

const inline = (code) => `A = "\${@${code}}"\n`;

test.each([
  ["d.getvar('B')", 'noMethod: getvar'],
  ["d.get_var('B')", 'noMethod: get_var'],
  ["d.getVarFlag('B')", "missing: d.getVarFlag('B')"],
  ["d.setVar('B', 'c', 'e')", "tooMany: d.setVar('B', 'c', 'e')"],
  ["d.getVar('B', default='c')", 'noKeyword: d.getVar'],
  ["bb.utils.contains('B', 'c', 'e' '', d)", "missing: bb.utils.contains('B', 'c', 'e' '', d)"],
  ["bb.utils.filter('B', 'c', 'e', '', d)", "tooMany: bb.utils.filter('B', 'c', 'e', '', d)"],
  ["bb.utils.filter('${DISTRO_FEATURES}', 'c', d)", "valueForName: '${DISTRO_FEATURES}'"],
  ["bb.utils.filter(PACKAGECONFIG, 'c', d)", 'valueForName: PACKAGECONFIG'],
  ["bb.data.getVar('B', d, 1)", 'notInRelease: bb.data.getVar'],
  ["base_contains('B', 'c', 'e', '', d)", 'dropped: base_contains'],
])('%s', (code, expected) => {
  expect(found(inline(code))).toEqual([expected]);
});

test.each([
  inline("d.getVar('B', expand=False), d.getVarFlag(*pair), d.createCopy()"),
  inline("bb.utils.contains('B', ['c', 'e'], f(1, 2), 'g, h', d,)"),
  inline("bb.utils.contains('B', 'c', ${BOTH}, d)"),
  inline("bb.utils.filter('${NAME}', 'c', d)"),
  fn('python do_a', 'for d in folders:', '    d.extend(d.split())'),
  fn('python do_a', "d.setVar('B', 'c', parsing=True)", "# d.getvar('B')", 'other.getVar()'),
  fn('python do_a', "if hasattr(bb.data, 'update_data'):", '    bb.data.update_data(d)'),
  `def base_contains(*args):\n    return ''\n${inline("base_contains('B', 'c', 'e', '', d)")}`,
])('quiet on %j', (text) => {
  expect(found(text)).toEqual([]);
});

test('follows event data and copies', () => {
  expect(found(fn('python h', 'copy = e.data.createCopy()', "copy.delvar('B')", 'e.data.getVar()'))).toEqual([
    'noMethod: delvar',
    'missing: e.data.getVar()',
  ]);
});

test.each([
  ["d.getVar('B')", { jethro: 0, krogoth: 1, morty: 1, pyro: 0 }],
  ["bb.utils.filter('B', 'c', d)", { morty: 1, pyro: 0 }],
  ['bb.data.update_data(d)', { langdale: 0, mickledore: 1 }],
  ["base_conditional('B', 'c', 'e', '', d)", { rocko: 0, sumo: 1 }],
])('%s by release', (code, counts) => {
  for (const [release, count] of Object.entries(counts)) expect(found(inline(code), { release })).toHaveLength(count);
});

test('replaces a removed helper, and a misspelt method only with unsafe fixes', () => {
  expect(fix(datastoreCall, inline("base_ifelse(d.getvar('B'))"))).toBe(inline("oe.utils.ifelse(d.getvar('B'))"));
  expect(fix(datastoreCall, inline("d.getvar('B')"), { unsafe: true })).toBe(inline("d.getVar('B')"));
});
