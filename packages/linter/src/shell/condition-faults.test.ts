import { findTestFaults } from './condition-faults';
import { fixed, shell, shown, table } from './test-shell';

const VALUES = { '${EMPTY}': [''], '${MAYBE}': ['yes', ''], '${LIST}': ['a b'], '${ONE}': ['1'], '${QUOTED}': ['""'] };
const find = (text) => findTestFaults(shell(text), (word) => VALUES[word] ?? []);

test.each(table`
  [-f a ] && b                        → gluedOpening: [-f
  if ["§a" = b ]; then :; fi          → gluedOpening: ["§a"
  if [! -d a ]; then :; fi            → gluedOpening: [!
  if ![ -d a ]; then :; fi            → gluedOpening: ![
  [ -z "§a"] || b                     → gluedClosing: ]
  [ -d §{A}] || b                     → gluedClosing: ]
  [ -f a && -f b ]                    → unclosed: [ -f a
  if [ -f §{A}; then :; fi            → unclosed: [ -f §{A}
  [ -f a ] rm a                       → stray: rm
  [ -f a ] -a [ -f §b ]               → stray: ]
  [ grep -q a b ]                     → stray: -q
  [ "§a" ="b" ]                       → stray: ="b"
  [ "§a" = b -o ]                     → stray: -o
  test -f a ]                         → stray: ]
  [ "§a"="b" ]                        → gluedOperator: "§a"="b"
  [ -f a -a §{A}!=b ]                 → gluedOperator: §{A}!=b
  [ §a > 3 ]                          → redirection: > 3
  [ -n §{A} ]                         → vanishes: §{A}
  test ! -n §a§b                      → vanishes: §a§b
  [ -n ´a´ ]                          → vanishes: ´a´
  [ -f §{MAYBE} ]                     → vanishes: §{MAYBE}
  [ -z §a -o -z "§b" ]                → breaks: §a
  [ §a = "" ]                         → breaks: §a
  [ yes != §{EMPTY} ]                 → breaks: §{EMPTY}
  [ ! -z §{LIST} ]                    → splits: §{LIST}
  [ "§a" != *"§b"* ]                  → pattern: *"§b"*
  [ "§a" -eq yes ]                    → notNumber: yes
  [ "MACHINE" = "qemu" ]              → constant: "MACHINE"
  [ -n "EXTRA_FILES" ]                → constant: "EXTRA_FILES"
  a=§([ -n §b ] && c)                 → vanishes: §b
`)('%j', (text, ...expected) => {
  expect(shown(text, find(text))).toEqual(expected);
});

test.each(table`
  [ -n "§a" ]; [ -z §a ]; [ ! -z §{A} ]; [ §a ]; [ §{EMPTY} ]; [ -n x§a ]; [ ]; test
  [ -f §a ]; [ -d §{A} ]; [ -f §{EMPTY}/a ]; [ -n §{QUOTED} ]; [ -e lib*.so ]
  [ §a = b ]; [ §{ONE} -eq 1 ]; [ x§{EMPTY} = x ]; [ "§{LIST}" = "" ]; [ "§a" = "*" ]; [ "§a" = YES ]
  [ \( a = "§b" -o ! -f c \) -a -d d ]; [ "§a" \> b ]; [ ! "§a" ]; [ "§a" = ! ]; [ "§a" = ']' ]
  [ "§a" §{OPERATOR} b ]; [ §{NOT} -f a ]; [ §{CONDITION} ]; [ "a=§b" ]; [ §(a b=c) ]
  [ "§a" -gt -1 ] 2>/dev/null; [ -f a ] > log; [ -f a ] §{AND_THEN}
  [[ -n §a ]]; echo [ a]; ./test -n §a
`)('quiet on %j', (text) => {
  expect(shown(text, find(text))).toEqual([]);
});

test.each(table`
  [-f a ]                             → [ -f a ]
  [ -z "§a"]                          → [ -z "§a" ]
  [ -n §{A} ]                         → [ -n "§{A}" ]
  [ "§a"=="b" ]                       → [ "§a" = "b" ]
`)('fixes %j on request', (text, expected) => {
  expect(fixed(text, find(text), false)).toBe(expected);
});
