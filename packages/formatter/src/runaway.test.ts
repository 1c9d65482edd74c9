import { format } from './format';

const ALL = { shellIndent: 'tabs', pythonIndent: 'spaces', wrapLists: true };
const MANY = 10_000;

test.each([
  ['statements', 'A="1"\r\n'.repeat(MANY)],
  ['blank lines', `A="1"\n${'\n'.repeat(MANY)}B="2"\n`],
  ['items on one line', `DEPENDS="${'a '.repeat(MANY)}"\n`],
  ['continuations', `DEPENDS="${'a \\\r\n'.repeat(MANY)}"\n`],
  ['empty continuations', `DEPENDS="a ${'\\\n'.repeat(MANY)} b"\n`],
  ['pieces of one word', `DEPENDS="${'a\\\n'.repeat(MANY)}b"\n`],
  ['blanks', `DEPENDS="a${' '.repeat(MANY * 20)}b \\\n c"\n`],
  ['continuations after a long name', `FILES:${'x'.repeat(MANY)}="${'a \\\n'.repeat(MANY)}"\n`],
  ['classes', `inherit  ${'a '.repeat(MANY)}\n`],
  ['nested substitutions', `f(){\n ${'$('.repeat(20_000)}\n}\n`],
  ['lines in nested blocks', `f(){\n${'if a; then\n'.repeat(200)}${'a\n'.repeat(MANY)}${'fi\n'.repeat(200)}}\n`],
  ['nested brackets in Python', `python(){\n\ta = ${'('.repeat(MANY)}${')'.repeat(MANY)}\n}\n`],
  ['operators in Python', `python(){\n\ta = 1${' + 1'.repeat(MANY)}\n}\n`],
  ['lines of Python', `python(){\n${'\ta()\n'.repeat(MANY)}}\n`],
])('very many %s give a stable text of about the same size', (_, source) => {
  const { text, refusal } = format(source, ALL);
  expect(refusal).toBeUndefined();
  expect(text.length).toBeLessThan(source.length * 10);
  expect(format(text, ALL).text === text).toBe(true);
});

test('references past the nesting limit are refused', () => {
  const { refusal } = format(`A="${'${'.repeat(50_000)}B${'}'.repeat(50_000)}"\n`);
  expect(refusal).toMatchObject({ cause: 'syntax', message: expect.stringContaining('limit') });
});

test('names that JavaScript objects have are names like any other', () => {
  expect(format('__proto__="a \\\n b"\nA[constructor]="1"\n').text).toBe(
    '__proto__ = "a \\\n b"\nA[constructor] = "1"\n',
  );
});
