import { findRefusals, findSyntaxFault } from './syntax-faults';
import { shell, shown, table } from './test-shell';

test.each(table`
  if a; then⏎b⏎                         → missing: if → add the fi
  if a; then if b; then c; fi⏎          → missing: if → add the fi
  if a; then b; else if c; then d; fi⏎  → missing: if → write elif
  if [ a ] then⏎b⏎fi⏎                   → missing: if → before then
  for a in b do⏎c⏎done⏎                 → missing: for → before do
  while a; do b done⏎                   → missing: while → before done
  case a in b) c ;;⏎                    → missing: case → add the esac
  a || { b }⏎                           → missing: { → before }
  (a⏎                                   → missing: ( → add the )
  a(b c⏎                                → unexpected: ( → in quotes
  cat <<E⏎a ´b⏎E⏎                       → unterminated: ´
  a⏎fi⏎                                 → unexpected: fi → remove it
  a⏎&& b⏎                               → unexpected: && → end of the line before
  if a; then⏎# b⏎fi⏎                    → invalid: fi → write :
  a |⏎                                  → invalid: | → complete
  cat <<E⏎a⏎  E⏎                        → openDocument: <<E → first column
  if a; then⏎cat <<-E⏎a⏎  E⏎fi⏎         → openDocument: <<-E → tabs only
  cat <<E⏎a⏎                            → openDocument: <<E → add that line
`)('%j', (text, expected, help = '') => {
  const fault = findSyntaxFault(shell(text));
  expect(shown(text, [fault])).toEqual([expected]);
  expect(fault.data.instead ?? '').toContain(help);
});

test('an unclosed construct is the outer one when the inner is whole', () => {
  expect(findSyntaxFault(shell('a\nif a; then if b; then c; fi\n')).span).toEqual([2, 4]);
});

test('an open quote is reported where it opens', () => {
  expect(findSyntaxFault(shell('a "b\nc\n'))).toMatchObject({ id: 'unterminated', span: [2, 3] });
});

test.each(table`
  if §{@f('a)')}; then b; fi⏎
  cat <<-E⏎a⏎E⏎
  a() b⏎
`)('accepts %j', (text) => {
  expect(findSyntaxFault(shell(text))).toBeUndefined();
});

test.each(table`
  a="§((b + 1))"                        → arithmetic: §((b + 1))
  for a; do b; done                     → bareFor: for a
  a=§(case b in c) d ;; esac)           → inSubstitution: case
  a=§(b | (c))                          → inSubstitution: (
  a=´(b)´
  echo '§((a))' \§\(\(a\)\) # §((a))
  cat <<E⏎§((a))⏎E⏎
  case §(a) in b) c ;; esac; for a in; do b; done
`)('BitBake on %j', (text, ...expected) => {
  expect(shown(text, findRefusals(shell(text)))).toEqual(expected);
});
