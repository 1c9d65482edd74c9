import fc from 'fast-check';
import { findBashisms } from '.';
import { fixed, shell, shown, table } from '../test-shell';

const find = (text, names = [], complete = true) =>
  findBashisms(shell(text), { has: (name) => names.includes(name), isComplete: () => complete });

test.each(table`
  [[ -d §x ]] || exit                 → doubleBrackets: [[ -d §x ]]
  [ "§x" == y ]                       → doubleEquals: ==
  test ! §{A} == y -o b == c          → doubleEquals: == → doubleEquals: ==
  [ "§x" =~ y ]                       → testOperator: =~
  [ ! -a file ]                       → testOperator: -a
  [ -n "§a" -a -v b ]                 → testOperator: -v
  function tidy { :; }                → functionKeyword: function
  tidy-up() { :; }                    → functionName: tidy-up
  cp §{S}/*.{c,h} .                   → braces: {c,h}
  mv conf{,.old}                      → braces: {,.old}
  for n in {1..§{N}}; do :; done      → braces: {1..§{N}}
  ls lib@(a|b)                        → extendedGlob: @(a|b)
  case §x in [^0-9]*) ;; esac         → caretNegation: [^0-9]
  echo §{x%[^/]}                      → caretNegation: [^/]
  cd ~-/sub                           → tilde: ~-
  tool &>/dev/null                    → redirectBoth: &>
  tool >& log                         → redirectToFile: >&
  tool 2>&/dev/null                   → redirectToFile: 2>&/dev/null
  exec 12>lock                        → descriptor: 12
  exec {fd}>lock                      → descriptor: {fd}
  tool 3>&1-                          → descriptor: 1-
  cat </dev/tcp/host/80               → network: /dev/tcp/host/80
  a | b |& c                          → pipeBoth: |&
  read a <<< "§b"                     → hereString: <<< "§b"
  tool > >(tee log)                   → processSubstitution: >(tee log)
  v=´<file´                           → fileSubstitution: ´<file´
  cut -d §'\t'                        → ansiQuotes: §'\t'
  echo §"text"                        → localeQuotes: §"text"
  local list=(a b)                    → array: list=(a b)
  list[1]=a                           → array: list[1]=a
  echo §{#list[@]}                    → array: §{#list[@]}
  export PATH+=:/opt                  → plusEquals: PATH+=
  echo "§{f/.c/.o}"                   → substitution: §{f/.c/.o}
  echo §{f: -2} §{f:1}                → substitution: §{f: -2} → substitution: §{f:1}
  echo §{f^^} §{f,} §{f@Q}            → substitution: §{f^^} → substitution: §{f,} → substitution: §{f@Q}
  echo §{!name} §{!pre*}              → substitution: §{!name} → substitution: §{!pre*}
  echo §{#@} §{*%.c}                  → allParameters: §{#@} → allParameters: §{*%.c}
  echo §EUID "§{RANDOM}"              → variable: §EUID → variable: §{RANDOM}
  echo §{BASH_SOURCE[0]}              → variable: §{BASH_SOURCE[0]}
  mkdir a && cd §_                    → variable: §_
  GLOBIGNORE=.                        → setting: GLOBIGNORE
  ((n++))                             → arithmeticCommand: ((n++))
  for ((;;)); do :; done              → arithmeticFor: for
  echo §[n++]                         → oldArithmetic: §[n++]
  echo §((2 ** n)) §((n--))           → arithmeticOperator: 2 ** n → arithmeticOperator: n--
  echo §((16#ff))                     → arithmeticOperator: 16#ff
  select a in b; do :; done           → keyword: select
  coproc tool                         → keyword: coproc
  for a in b; { :; }                  → keyword: for
  case a in a) : ;;& b) ;; esac       → keyword: ;;&
  time make                           → time: time
  A=1 source env                      → builtin: source
  eval declare -i n                   → builtin: declare
  command pushd dir                   → builtin: pushd
  read -rd '' a                       → option: -rd
  local -a list                       → option: -a
  exec -a name tool                   → option: -a
  ulimit -u 10                        → option: -u
  set -euo pipefail                   → option: pipefail
  set -o errexit +B                   → option: +B
  sh --login -c true                  → option: --login
  echo -n -e a                        → echoOption: -e
  echo "a\tb"                         → echoEscape: "a\tb"
  echo 'a\\b'                         → echoEscape: 'a\\b'
  printf '%-5q' a                     → printfFormat: '%-5q'
  printf '\x7f'                       → printfFormat: '\x7f'
  . ./env build                       → sourceArguments: build
  read -r -p prompt                   → readWithoutName: read
  trap tidy EXIT SIGINT ERR           → signal: SIGINT → signal: ERR
  exit -1                             → status: -1
  a=´b \§c; popd´                     → builtin: popd
  cat <<E⏎§{a//b} §(popd)⏎E⏎          → substitution: §{a//b} → builtin: popd
`)('%j', (text, ...expected) => {
  expect(shown(text, find(text))).toEqual(expected);
});

test.each(table`
  local a=1 b; echo -n "§a"; echo -- -e; echo a -e
  [ "§a" = == ]; [ -n == ]; [ a -a b ]; [ "§a" = -a -o -v = "§b" ]; [ a \< b ]; [ a -nt b ]
  echo '[[ a ]] {a,b} §{a/b} §{RANDOM}' "{a,b} &> <(a) §'a'" \§{RANDOM} # §{RANDOM} [[ a ]]
  cat <<E⏎[[ a == b ]] {a,b} §'a' source \§{a/b}⏎E⏎
  cat <<'E'⏎§{a/b} §(popd) §{RANDOM}⏎E⏎
  echo §{@d.getVar('A')[1:] == "{a,b}"} §{FILES:§{PN}} §{PREFERRED_VERSION_virtual/libc}
  echo §{a:-b} §{a:+b} §{a:=b} §{a##*/} §{a%.*} §{#a} §{#} §! §{!} §{RANDOM:-4} §§{A}
  a={b,c}; find . -exec ls {} +; echo {a} {1..§n} {a..} a\{b,c}; case a in {a,b}) ;; esac
  grep [^a] f; sed s/[^a]//; ls [!a]*; a=[^b]
  a 2>&1 >&2 <&- >&§fd 9>lock >&§{FD}
  type gcc; hash gcc; hash -r; ulimit -n 10; umask 022; unalias -a; read -r a; read -p text a; command -v source
  set -eux; set +e; set -o nounset; set -- -B; set a -B; sh -ec 'a' -B; bash --login
  trap 'echo ERR' EXIT INT 15; trap - HUP; exit 1; return 255
  echo "printf 'done\n'" >> script; query {"a":1,"b":2}
  . ./env; . §{ENV} §{ARGS}
  echo "a\"b \§c" a\nb 'a\.b' "§(printf 'a\n')"; printf '%%q \\x \101\n'; printf -- '-a'
  UID=5; echo §UID; for SECONDS in 1; do echo §{SECONDS}; done; [ -n "§BASH_VERSION" ]
  enable() { :; }; enable unit; make CFLAGS+=-g time source
  ( (a; b) ); ((a); b); echo §((a == b ? 1 : 2)) §((1 - -1))
  do_§{PN}() { :; }; for a in b; do { :; } done
`)('quiet on %j', (text) => {
  expect(shown(text, find(text))).toEqual([]);
});

test('names that BitBake defines are not those of bash', () => {
  expect(find('dirs; echo ${HOSTNAME} $UID ${a/b}', ['dirs', 'HOSTNAME', 'UID', 'a/b'])).toEqual([]);
});

test('a missing layer may define a common name', () => {
  const text = 'echo ${HOSTNAME} ${RANDOM}';
  expect(shown(text, find(text, [], false))).toEqual(['variable: ${RANDOM}']);
});

test.each(table`
  [ a == b ]                          → [ a = b ]
  [[ ! -f §a ]]                       → [ ! -f "§a" ]
  [[ "§{A}" == "b c" ]]               → [ "§{A}" = "b c" ]
  function a { :; }                   → a() { :; }
  function a () { :; }                → a () { :; }
  source §{S}/env                     → . §{S}/env
  a &>> §{T}/log || b                 → a >> §{T}/log 2>&1 || b
  a >&log                             → a >log 2>&1
  a|& b                               → a 2>&1 | b
  a+=" b"; a+="b"; a+="§{B}"          → a="§a b"; a="§a""b"; a="§a""§{B}"
  a=§(< f)                            → a=§(cat f)
  cp a.{c,h} d                        → cp a.c a.h d
  case a in [^b]) ;; esac             → case a in [!b]) ;; esac
  trap a SIGTERM                      → trap a TERM
  echo -e "a\n%"                      → printf '%b\n' "a\n%"
  a=´[ \§b == c ]´                    → a=´[ \§b = c ]´
`)('fixes %j', (text, expected) => {
  expect(fixed(text, find(text), true)).toBe(expected);
  expect(find(expected)).toEqual([]);
});

test.each(table`
  rm §{D}/{a,b}                       → rm §{D}/a §{D}/b
  echo -ne "§a"                       → printf '%b' "§a"
  a &> §{LOG}                         → a > §{LOG} 2>&1
`)('fixes %j only on request', (text, expected) => {
  expect(fixed(text, find(text), false)).toBe(expected);
});

test.each(table`
  [[ a = *b* ]]
  [[ a == §b ]]
  [[ §{A} = b ]]
  [[ §a -eq 0 ]]
  [[ -f a && -f b ]]
  [[ -n "§@" ]]
  [[ a < b ]]
  source env arg
  n+=1
  echo 2&>log
  echo §a{b,c}
  echo {a,b}{c,d}
  echo {a,"b,c"}
  echo -e a b
  echo -e '\x41'
`)('has no fix for %j', (text) => {
  expect(find(text).map(({ fix }) => fix)).toContain(undefined);
  expect(find(text).filter(({ fix }) => fix)).toEqual([]);
});

test('any text is checked, with every span inside it', () => {
  const token = fc.constantFrom(
    ...' \n"\'`\\$(){}[]<>|&;#=,'.split(''),
    ...['${A}', '[[ ', ' ]]', '[ ', ' == ', 'a', 'a+=', 'echo -e ', 'function ', '&>', '|&', '{a,b}', 'for ', 'trap '],
  );
  const property = fc.property(fc.array(token, { maxLength: 20, size: 'max' }), (tokens) => {
    const text = tokens.join('');
    const spans = find(text).flatMap(({ span, fix }) => [span, ...(fix?.edits.map((edit) => edit.span) ?? [])]);
    expect(spans.filter(([start, end]) => start < 0 || start > end || end > text.length)).toEqual([]);
  });
  fc.assert(property, { seed: 11, numRuns: 3000 });
});
