import { lint } from '../engine/test-layer';
import { exportFunctions } from './export-functions';

const shell = (name) => `${name}() {\n    :\n}\n`;
const python = (name) => `python ${name}() {\n    pass\n}\n`;
const kit = (text) => ({ 'classes/kit.bbclass': text });

test.each([
  [`${shell('tool_do_a')}EXPORT_FUNCTIONS do_a`, 'place', 'EXPORT_FUNCTIONS'],
  [
    { 'classes/kit.bbclass': 'require kit.inc', 'classes/kit.inc': 'EXPORT_FUNCTIONS do_a' },
    'place',
    'EXPORT_FUNCTIONS',
  ],
  [kit(`${shell('kit_do_a')}EXPORT_FUNCTIONS do_a do_b`), 'missing', 'do_b'],
  [kit(`${shell('kits_do_a')}EXPORT_FUNCTIONS do_a`), 'missing', 'do_a'],
  [kit(`EXPORT_FUNCTIONS do_a\n${shell('kit_do_a')}`), 'order', 'do_a'],
  [kit(`EXPORT_FUNCTIONS do_a\n${python('kit_do_a')}`), 'order', 'do_a'],
  [{ 'classes/my-kit.bbclass': `${shell('my-kit_do_a')}EXPORT_FUNCTIONS do_a` }, 'dash', 'do_a'],
])('reports %j', (files, messageId, text, options = {}) => {
  expect(lint(exportFunctions, files, options)).toMatchObject([{ messageId, text }]);
});

test.each([
  [kit(`${shell('kit_do_a')}EXPORT_FUNCTIONS do_a`)],
  [kit(`${python('kit_do_a')}EXPORT_FUNCTIONS do_a`)],
  [kit(`${shell('kit_do_a')}EXPORT_FUNCTIONS do_a\n${shell('kit_do_a:append')}`)],
  [kit(`${shell('do_a')}EXPORT_FUNCTIONS do_a`)],
  [kit('inherit elsewhere\nEXPORT_FUNCTIONS do_a')],
  [{ ...kit('require kit.inc\nEXPORT_FUNCTIONS do_a'), 'classes/kit.inc': shell('kit_do_a') }],
  [{ 'classes/my-kit.bbclass': `${python('my-kit_do_a')}EXPORT_FUNCTIONS do_a` }],
])('is quiet on %j', (files, options = {}) => {
  expect(lint(exportFunctions, files, options)).toEqual([]);
});
