import { expansionsIn } from '@bblint/parser';
import fc from 'fast-check';
import { findBashisms } from './bashisms';
import { findTestFaults } from './condition-faults';
import { isPlainShell } from './screen';
import { findRefusals, findSyntaxFault } from './syntax-faults';
import { shell, table } from './test-shell';

const isPlain = (text) => isPlainShell({ text, expansions: expansionsIn(text) });

function faults(text) {
  const code = shell(text);
  const bashisms = findBashisms(code, { has: () => false, isComplete: () => true });
  return [
    ...bashisms,
    ...findTestFaults(code, () => ['', 'a b']),
    ...findRefusals(code),
    findSyntaxFault(code) ?? [],
  ].flat();
}

const PLAIN = table`
  install -d §{D}§{bindir} \⏎ "§a b" 'c' # it's⏎
  if [ -f §{S}/a ] && [ "§{A}" != "b" ]; then⏎cd a⏎elif b; then exit 1; else⏎c || d⏎fi⏎
  for f in ´ls a | sort´ §{f%.c}; do⏎n=§(basename "§f")⏎echo "§n" >> a 2>&1⏎done⏎
  if ! a s#b#c#; then return; fi; test "§a" -o ! -d /b || set -e; echo a \⏎ b⏎
  export A="b"; find . -exec rm {} \;⏎
`.flat();

test.each(PLAIN)('%j is plain', (text) => {
  expect(isPlain(text)).toBe(true);
});

const PIECES = [
  ...' \n"\'`\\$(){}[]<>|&;#=,-~!*+_/0Aa'.split(''),
  ...['${A}', '\\\n', '$(', '-e ', '-n ', '\\n', '==', '+=', '{a,b}', '$RANDOM', '$_', 'MACHINE', ' 12>a', ' -a '],
  ...['if ', 'then ', 'fi', 'do ', 'done', 'else ', 'echo ', 'source ', 'time ', 'export ', 'test ', '. a ', 'a=1 '],
];

test('no text that is passed as plain has a fault', () => {
  const edit = fc.tuple(fc.nat(200), fc.nat(3), fc.constantFrom('', ...PIECES));
  const property = fc.property(fc.constantFrom(...PLAIN), fc.array(edit, { maxLength: 3 }), (plain, edits) => {
    const text = edits.reduce((text, [place, cut, piece]) => {
      const at = place % text.length;
      return text.slice(0, at) + piece + text.slice(at + cut);
    }, plain);
    if (isPlain(text)) expect(faults(text)).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 5000 });
});
