// The rule pages' examples, mixed and damaged: no rule may throw, and no fix may leave a file worse than it was.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from '@bblint/parser';
import fc from 'fast-check';
import { RULES } from '.';
import { fix, lint } from '../engine/test-layer';

const EXAMPLES = readdirSync('rules-docs')
  .sort()
  .flatMap((page) => [...readFileSync(`rules-docs/${page}`, 'utf8').matchAll(/^```bitbake.*\n([^]*?)^```/gm)])
  .map((match) => match[1]);
const PIECES = [
  '',
  '${',
  '}',
  '"',
  "'",
  '\\\n',
  '\n',
  '\r\n',
  ' ',
  ':',
  '_',
  ';',
  '[',
  '(',
  '$(',
  '${@',
  '${PN}',
  ':append',
  '#',
  '~',
  'é',
];
const PATHS = [
  'recipes-a/a/a_1.bb',
  'recipes-a/a/a_%.bbappend',
  'recipes-a/a/a.inc',
  'classes/a.bbclass',
  'conf/machine/a.conf',
];

const damage = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...PIECES));
const text = fc
  .tuple(fc.array(fc.constantFrom(...EXAMPLES), { minLength: 1, maxLength: 4 }), fc.array(damage, { maxLength: 3 }))
  .map(([examples, damages]) =>
    damages.reduce((whole, [place, length, piece]) => {
      const at = place % (whole.length + 1);
      return whole.slice(0, at) + piece + whole.slice(at + length);
    }, examples.join('')),
  );
const setting = fc.record({
  complete: fc.boolean(),
  release: fc.constantFrom('wrynose', 'kirkstone', 'dunfell', 'daisy'),
});

test('every rule survives damaged input, and reports inside the file', () => {
  fc.assert(
    fc.property(text, fc.constantFrom(...PATHS), setting, (source, path, options) => {
      for (const { file, range } of lint([...RULES.values()], { [path]: source }, options)) {
        if (file === path) expect(0 <= range[0] && range[0] <= range[1] && range[1] <= source.length).toBe(true);
      }
      const fixed = fix([...RULES.values()], { [path]: source }, { ...options, unsafe: true }) ?? source;
      expect(parse(fixed, { path }).errors.length).toBeLessThanOrEqual(parse(source, { path }).errors.length);
    }),
    { seed: 11, numRuns: 400 },
  );
});
