import { lint } from '../engine/test-layer';
import { requiredVariable } from './required-variable';

test.each([
  ['LICENSE = "MIT"\n', 'set SUMMARY', {}],
  ['\n', 'SUMMARY or LICENSE', {}],
  ['SUMMARY = "a"\nLICENSE = "MIT"\nSRC_URI = "git://h/r;branch=a"\n', 'HOMEPAGE', {}],
  ['SUMMARY = "a"\nLICENSE = "MIT"\n', 'SECTION', { options: { names: ['SECTION'] } }],
] as const)('reports %j', (files, message, options) => {
  expect(lint(requiredVariable, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['SUMMARY = "a"\nLICENSE = "MIT"\nSRC_URI = "file://a"\n', {}],
  ['SUMMARY = "a"\nLICENSE = "MIT"\nSRC_URI = "git://h/r;branch=a"\nHOMEPAGE = "https://h"\n', {}],
  [
    {
      'recipes-test/tool/tool_1.0.bb': 'require a.inc\n',
      'recipes-test/tool/a.inc': 'SUMMARY = "a"\nLICENSE = "MIT"\n',
    },
    { complete: true },
  ],
  ['inherit elsewhere\n', {}],
  [{ 'recipes-test/tool/a_%.bbappend': '\n' }, {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(requiredVariable, files, options)).toEqual([]);
});
