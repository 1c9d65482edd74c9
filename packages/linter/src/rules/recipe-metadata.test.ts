import { lint } from '../engine/test-layer';
import { recipeMetadata } from './recipe-metadata';

test.each([
  ['SUMMARY = "word word word word word word word word word word word word word word word word word "\n', '80', {}],
  ['SUMMARY = "a\\nb"\n', 'line break', {}],
  ['SUMMARY = "a"\nDESCRIPTION = "a"\n', 'repeats', {}],
  ['HOMEPAGE = "h.org"\n', 'HOMEPAGE', {}],
  ['BUGTRACKER = "none"\n', 'BUGTRACKER', {}],
  ['SECTION = "Libs"\n', 'lower case', {}],
] as const)('reports %j', (files, message, options) => {
  expect(lint(recipeMetadata, files, options).map((finding) => finding.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  ['SUMMARY = "a"\nDESCRIPTION = "a b"\n', {}],
  ['SUMMARY:a = "a"\nDESCRIPTION:b = "a"\n', {}],
  ['HOMEPAGE = "${SITE}/a"\n', {}],
  ['HOMEPAGE = ""\n', {}],
  ['BUGTRACKER = "bugs@example.com"\n', {}],
  ['SECTION = "${GROUP}"\n', {}],
] as const)('accepts %j', (files, options) => {
  expect(lint(recipeMetadata, files, options)).toEqual([]);
});
