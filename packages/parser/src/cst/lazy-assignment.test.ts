import fc from 'fast-check';
import { getRelease, nameAssignedUnexpanded, parse, parseLazily } from '../index';

const key = fc.constantFrom(
  ...['A', 'A:b', 'A_b', 'A_append', 'A:append:b', 'A+', 'A.', 'A:', 'a', 'A${B}', 'export A', 'EXPORT_FUNCTIONS'],
  ...['A[b]', 'A:b[c]', 'A_append[b]', 'A[b/c]', ' A', '#A'],
);
const operator = fc.constantFrom(' = ', ' = ', ' ?= ', ' ??= ', ' += ', ' := ', ' =+ ', '=', ' = +');
const value = fc.constantFrom('', 'a b', '${B}', '${@f("a")}', 'a"b', "'", 'a \\\n b', 'a\\', '${'.repeat(65));
const ending = fc.constantFrom('"\n', '"\n', '"\n', '"\r\n', '" \n', '"', '" # c\n', '"\\\n');
const line = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(key, operator, fc.constant('"'), value, ending).map((parts) => parts.join('')) },
  fc.constantFrom('\n', '# c \\\n', 'f() {\n', '}\n', 'def f():\n'),
);
const options = fc.record({
  path: fc.constantFrom('a.conf', 'a.bbclass'),
  release: fc.constantFrom(undefined, ...['daisy', 'dunfell', 'wrynose'].map(getRelease)),
});

test('a lazy tree holds what the usual one does', () => {
  const property = fc.property(fc.array(line, { maxLength: 5 }), options, (lines, given) => {
    const [usual, lazy] = [parse, parseLazily].map((read) => read(lines.join(''), given));
    const names = ({ body }) => body.filter(({ type }) => type === 'BBAssignment').map(nameAssignedUnexpanded);
    expect(names(lazy)).toEqual(names(usual));
    const parts = lazy.body.map((node, at) =>
      Object.fromEntries(Object.keys(usual.body[at]).map((name) => [name, node[name]])),
    );
    expect({ ...lazy, body: parts }).toEqual(usual);
  });
  fc.assert(property, { seed: 3, numRuns: 3000 });
});

test('a lazy assignment gives the same nodes each time', () => {
  const [node] = parseLazily('A = "b"\n', {}).body;
  expect(Object.keys(node)).not.toContain('key');
  expect(node.key).toBe(node.key);
});
