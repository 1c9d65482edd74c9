import { parse } from '@bblint/parser';
import fc from 'fast-check';
import { format } from './format';

const RUNS = { seed: 20140424, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };

const pick = fc.constantFrom;
const joined = (...parts) =>
  fc.tuple(...parts.map((p) => (typeof p === 'string' ? pick(p) : p))).map((p) => p.join(''));
const many = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));

const blanks = pick('', ' ', '   ', '\t');
const indent = pick(' ', '    ', '\t', '\t\t', '        ');
const gap = fc.oneof(indent, joined(blanks, '\\', blanks, '\n', blanks));
const item = pick('a', 'file://b.patch', '${PN}', "${@f('x  y', d)}", "-D'p q'", '"r s"', '\\n', '#', 'é', 'c\\');
const value = joined(many(fc.oneof(item, gap, gap), 10), blanks);
const LISTS = ['DEPENDS', 'SRC_URI:append', 'FILES_${PN}', 'do_x[depends]'];
const assignment = joined(
  pick('', '', 'export  '),
  pick(...LISTS, 'SUMMARY', 'OWN', 'SRC_URI[md5sum]'),
  blanks,
  pick('=', ':=', '?=', '??=', '+=', '=+', '.=', '=.'),
  blanks,
  fc.tuple(pick('"', "'"), value).map(([quote, text]) => quote + text + quote),
);
const directive = joined(pick('inherit', 'addtask', 'deltask'), indent, 'a', many(joined(gap, pick('b', '${C}')), 3));
const shellLine = pick('a', '# b', 'if a; then\n b\n fi', 'cat <<E\n\tx\nE', 'a \\\n b', 'echo "x\n  y"', '');
const shell = joined(
  pick('', 'fakeroot  '),
  'do_x',
  blanks,
  '()',
  blanks,
  '{\n',
  many(joined(indent, shellLine, '\n'), 4),
  '}',
);
const pythonBody = many(pick('\ta()\n', '\tif a:\n\t\tb\n', '\ts = """\n\tx"""\n', '\n', '\t# c \n'), 4);
const python = joined('python', pick('', ' ', '  do_y '), '(){\n', pythonBody, '}');
const def = joined('def f(d):\n', pythonBody, '\treturn 1');
const trivia = pick('', '', '# note', '#A="1"', '# bblint-format on', 'export  A', 'unset  A');
const statement = fc.oneof(
  { arbitrary: assignment, weight: 4 },
  { arbitrary: trivia, weight: 3 },
  directive,
  shell,
  python,
  def,
);
const file = many(joined(statement, blanks, '\n'), 8);

const source = fc.tuple(file, pick('\n', '\n', '\r\n')).map(([text, eol]) => text.replaceAll('\n', eol));
const DEBRIS = [
  '',
  '\\',
  '\n',
  '\r',
  '"',
  "'",
  '#',
  ' ',
  '\t',
  '}',
  '${',
  '${@',
  '(',
  '<<E',
  '\u00a0',
  '\f',
  '\u2028',
  '=',
  '\n# bblint-format off\n',
];
const mutated = fc
  .tuple(source, fc.array(fc.tuple(fc.nat(), fc.nat(2), pick(...DEBRIS)), { minLength: 1, maxLength: 3 }))
  .map(([text, edits]) =>
    edits.reduce((all, [at, cut, debris]) => {
      const start = at % (all.length + 1);
      return all.slice(0, start) + debris + all.slice(start + cut);
    }, text),
  );
const anyOptions = fc.record({
  exact: pick(false, false, true),
  shellIndent: pick('keep', 'tabs', 'spaces'),
  pythonIndent: pick('keep', 'spaces'),
  wrapLists: fc.boolean(),
  printWidth: pick(20, 80),
  path: pick('a.bb', 'a.bb', 'a.bb', 'a.conf'),
});

/** What BitBake keeps of each statement, written without the formatter's own proof. */
function meaning(text, exact) {
  return parse(text).body.flatMap((node) => {
    const name = node.key && node.key.text + (node.key.flag ? `[${node.key.flag.text}]` : '');
    if (node.type === 'BBBlank') return [];
    if (node.type === 'BBComment') return [node.raw.trimEnd()];
    if (node.type === 'BBDef') return [exact ? node.value : node.value.trimEnd()];
    if (node.type !== 'BBAssignment') return [[node.type, name, node.body?.text, node.words?.map((word) => word.text)]];
    const loose = !exact && LISTS.includes(name);
    return [[node.exported, name, node.operator.text, loose ? node.value.text.replace(/\s+/g, ' ') : node.value.text]];
  });
}

test.each([false, true])('meaning and comments stay, with exact %s', (exact) => {
  const valid = source.filter((text) => parse(text).errors.length === 0);
  fc.assert(
    fc.property(valid, (text) => {
      expect(meaning(format(text, { exact }).text, exact)).toEqual(meaning(text, exact));
    }),
    RUNS,
  );
});

test.each([
  ['generated', source],
  ['mutated', mutated],
])('%s text is refused for its syntax, or is proven and then stays', (_, texts) => {
  fc.assert(
    fc.property(texts, anyOptions, (text, options) => {
      const result = format(text, options);
      const broken = parse(text, options).errors.length > 0;
      expect(result.refusal?.cause).toBe(broken ? 'syntax' : undefined);
      if (!broken) expect(format(result.text, options)).toEqual(result);
    }),
    RUNS,
  );
});
