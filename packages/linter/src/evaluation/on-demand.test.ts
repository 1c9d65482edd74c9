// What a class sets is applied only when it is asked for, and what an include sets at once. No reader may tell.
import fc from 'fast-check';
import { TEST_ROOT, testProject } from '../engine/test-layer';

const NAMES = ['A', 'B', 'B_x', 'do_a'];
const key = fc
  .tuple(
    fc.constantFrom(...NAMES),
    fc.constantFrom('', '', ':on', ':off', ':${K}'),
    fc.constantFrom('', '', ':append', ':remove', '[f]'),
  )
  .map((parts) => parts.join(''));
const value = fc.constantFrom('x', ' y', '${C}', "${@d.getVar('K')}");
const statement = fc.oneof(
  {
    weight: 8,
    arbitrary: fc
      .tuple(key, fc.constantFrom('=', '?=', '??=', '+=', '=.', ':='), value)
      .map(([k, o, v]) => `${k} ${o} "${v}"`),
  },
  fc.constantFrom(
    'unset A',
    'export B',
    'C := "${A}"',
    'K = "off"',
    'OVERRIDES = "off"',
    'do_a() {\n    :\n}',
    'python do_a() {\n    pass\n}',
  ),
);
const statements = fc.array(statement, { maxLength: 6 }).map((lines) => `${lines.join('\n')}\n`);

function outcome(directive, path, [before, shared, after], order) {
  const recipe = `OVERRIDES = "on"\nK = "on"\n${before}${directive}\n${after}`;
  const { project } = testProject({ 'a.bb': recipe, [path]: shared });
  const { datastore } = project.evaluate(`${TEST_ROOT}/a.bb`);
  return order.map((name) => [
    datastore.value(name),
    datastore.flagNames(name).map((flag) => [flag, datastore.flag(name, flag)]),
    datastore.history(name).map((write) => [write.kind, write.value, write.wasRead]),
  ]);
}

test('a class gives the values, flags and history that the same text gives as an include', () => {
  const order = fc.shuffledSubarray([...NAMES, 'A:on', 'C'], { minLength: 3 });
  fc.assert(
    fc.property(fc.tuple(statements, statements, statements), order, (texts, names) => {
      expect(outcome('inherit c', 'classes/c.bbclass', texts, names)).toEqual(
        outcome('require c.inc', 'c.inc', texts, names),
      );
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('the base configuration gives what the same text gives at the top of a recipe', () => {
  const assignments = statements.filter((text) => !text.includes('()'));
  const seen = (files) => {
    const { project } = testProject(files, { complete: true });
    const { datastore } = project.evaluate(`${TEST_ROOT}/a.bb`);
    return [...NAMES, 'C'].map((name) => [datastore.value(name), datastore.flag(name, 'f')]);
  };
  const property = fc.property(assignments, statements, (text, recipe) => {
    const first = `OVERRIDES = "on"\nK = "on"\n${text}`;
    expect(seen({ '../core/conf/bitbake.conf': first, 'a.bb': recipe })).toEqual(seen({ 'a.bb': first + recipe }));
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});

test('inline Python is run again when what it read has changed', () => {
  const recipe = (text) => `B = "${text}"\nA = "\${@d.getVar('B').upper()}"\n`;
  const { project, paths } = testProject({ 'a.bb': recipe('a'), 'b.bb': recipe('b'), 'c.bb': recipe('${NONE}') });
  const values = paths.map((path) => project.evaluate(path).datastore.value('A'));
  expect(values).toMatchObject([{ value: 'A' }, { value: 'B' }, { unknown: expect.stringContaining('NONE') }]);
});
