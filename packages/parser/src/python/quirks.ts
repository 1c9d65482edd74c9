import { blankLiterals } from './scan';

/**
 * Valid Python that the grammar refuses, and a stand-in of the same length that it accepts.
 * The conversion reads the true source at each stand-in.
 */
const STAND_INS: readonly (readonly [pattern: RegExp, replace: (found: string) => string])[] = [
  // `1.` and `1.e3`, and the `10L` of Python 2
  [
    /(?<![\w.])\d+(?:\.(?:[eE][+-]?\d+)?(?![\w.])|[lL]\b)|\b0[xX][\da-fA-F]+[lL]\b/g,
    (found) => '1'.repeat(found.length),
  ],
  // A bare `yield` becomes a name.
  [/\byield(?=[ \t]*(?:[\r\n);]|$))/g, () => 'yielD'],
  // `with a as (b, c)` and `with a as b.c` become two items.
  [/\bas(?=[ \t]*[([]|[ \t]+\w+[.[])/g, () => ', '],
  // `with (a / b).open() as c` gains a sign, or the grammar would take the brackets for those of a list of items.
  [/\bwith[ \t]+(?=\((?:[^()]|\([^()]*\))*\)[ \t]*(?!:)\S)/g, (found) => `${found.slice(0, -1)}+`],
  // `a[*b]`
  [/(?<=[\w)\]]\[)\*/g, () => '+'],
  // The `print` and `exec` statements of Python 2 become tuples.
  [
    /(?<=(?:^|[:;])[ \t]{0,200})(?:print|exec)(?:[ \t]*>>|[ \t]+(?=[\w"{`~])(?!(?:in|is|if|and|or)\b)|(?="))/gm,
    (found) => '_,'.padEnd(found.length),
  ],
  // So do its `ur` strings and backquotes.
  [/\b[uU](?=[rR]")/g, () => ' '],
  [/`[^`\n]+`/g, (found) => '_'.repeat(found.length)],
  // A lambda's parameters may end in a comma, and a loop's source may open with a star.
  [/(?<=\blambda\b[^:\n]{1,200}),(?=[ \t]*:)/g, () => ' '],
  [/(?<=\bfor\b[^\n]{1,200}\bin[ \t]{1,9})\*/g, () => '+'],
];

export function maskQuirks(source: string): string {
  const code = blankLiterals(source);
  const characters = source.split('');
  for (const [pattern, replace] of STAND_INS) {
    for (const { 0: found, index } of code.matchAll(pattern)) {
      const standIn = replace(found);
      for (let offset = 0; offset < found.length; offset++) characters[index + offset] = standIn.charAt(offset);
    }
  }
  return characters.join('');
}
