import { expect, test } from '@jest/globals';
import { outcomeOf } from './test-host';

const variables = { PN: 'demo', PV: '1.2.3', BP: '${PN}-${PV}', FEATURES: 'x11 alsa', VAGUE: '?' };

test.each([
  ["d.getVar('BP')", 'demo-1.2.3'],
  ["d.getVar('BP', False)", '${PN}-${PV}'],
  ["d.getVar('NOTHING')", 'None'],
  ["'.'.join(d.getVar('PV').split('.')[:2])", '1.2'],
  ["bb.utils.contains('FEATURES', 'x11', 'yes', 'no', d)", 'yes'],
  ["bb.utils.filter('FEATURES', 'x11 pam alsa', d)", 'alsa x11'],
  ['PN', 'demo'],
  ["d.getVar('VAGUE')", 'unknown: reads VAGUE'],
  ["time.strftime('%Y')", 'unknown: calls time.strftime'],
  ['nothing', "error: NameError: name 'nothing' is not defined"],
])('%s', (code, expected) => {
  expect(outcomeOf(code, { variables })).toBe(expected);
});
