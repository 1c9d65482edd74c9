import { readFileSync } from 'node:fs';
import { RULES } from '../rules';
import { counterpartsOf, OELINT_IDS } from './oelint-ids';

const rows = [
  ...readFileSync('docs/oelint-adv.md', 'utf8').matchAll(/^\| `(oelint\.\S+)` +\|([^|]+)\|([^|]+)\|$/gm),
].map(([, id, ours, note]) => ({ id, ours: ours.trim(), note: note.trim() }));

test('the table has each id once', () => {
  expect(rows).toHaveLength(117);
  expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length);
});

test('the table names the rules that an id suppresses, with their presets', () => {
  const cell = (name) =>
    `\`${RULES.get(name).name}\`${RULES.get(name).meta.docs.preset === 'conventions' ? ' (c)' : ''}`;
  const documented = rows.filter(({ ours }) => ours !== 'none' && ours !== 'formatter');
  expect(documented.map(({ id, ours }) => [id, ours])).toEqual(
    Object.entries(OELINT_IDS).map(([id, names]) => [id, names.map(cell).join(', ')]),
  );
});

test('an id without a counterpart has a reason', () => {
  expect(rows.filter(({ ours, note }) => ours === 'none' && note === '')).toEqual([]);
});

test.each([
  ['oelint.var.mandatoryvar.HOMEPAGE', ['required-variable']],
  ['oelint.vars.unpackdir', ['source-dir', 'unpackdir']],
  ['oelint.vars.homepageping', []],
  ['constructor', []],
])('%s suppresses %j', (id, names) => {
  expect(counterpartsOf(id)).toEqual(names);
});
