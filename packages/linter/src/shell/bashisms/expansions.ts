import { spanOf } from '@bblint/parser';
import type { Sh, ShellCode, ShellPlace } from '@bblint/parser';
import { replacing } from '../fault';
import type { Bashism } from './messages';
import { braces, caretNegation, extendedGlob } from './patterns';
import { shellVariable } from './variables';
import type { Definitions } from './variables';

const OPERATIONS: Partial<Record<Sh.ParameterOperation['type'], string>> = {
  Replace: 'write $(echo "$NAME" | sed s/OLD/NEW/), or trim an end with ${NAME#PATTERN} or ${NAME%PATTERN}',
  Slice: 'write $(echo "$NAME" | cut -c FIRST-LAST), which counts from 1',
  CaseModification: 'write $(echo "$NAME" | tr a-z A-Z), or the reverse',
  Transform: 'use sed or printf',
  Names: 'filter the output of set',
};

function parameter(
  code: ShellCode,
  place: ShellPlace,
  node: Sh.ParameterExpansionPart,
  definitions: Definitions,
): Bashism | undefined {
  const span = spanOf(place);
  const text = code.source.text.slice(...span);
  const { parameter: name, prefix, operation } = node;
  if (node.index) return shellVariable(code, place, name, definitions) ?? { id: 'array', span };
  const indirect = prefix === '!' && name !== '' ? 'write eval "value=\\$$NAME"' : undefined;
  const instead = (operation && OPERATIONS[operation.type]) ?? indirect;
  if (instead !== undefined) {
    return definitions.has(text.slice(2, -1)) ? undefined : { id: 'substitution', span, data: { text, instead } };
  }
  if ((name === '@' || name === '*') && (prefix === '#' || operation?.type === 'Remove')) {
    return { id: 'allParameters', span, data: { text, instead: prefix ? 'write $#' : 'use a loop over "$@"' } };
  }
  // With a default, the author has allowed for a shell that does not set it.
  return operation?.type === 'Default' ? undefined : shellVariable(code, place, name, definitions);
}

function substitution(place: ShellPlace, node: Sh.CommandExpansionPart): Bashism | undefined {
  const span = spanOf(place);
  if (/^\$\{[\s|]/.test(node.text)) {
    return { id: 'substitution', span, data: { text: '${ ...; }', instead: 'write $(...)' } };
  }
  const opening = /^(\$\(|`)\s*<\s*/.exec(node.text);
  const [statement, second] = (opening && node.script?.commands) ?? [];
  const command = statement?.command;
  if (!opening || second || command?.type !== 'Command' || command.name || command.prefix.length !== 1) {
    return undefined;
  }
  const fix = replacing([span[0] + (opening[1]?.length ?? 0), span[0] + opening[0].length], 'cat ');
  return { id: 'fileSubstitution', span, fix: place.offsets ? undefined : fix };
}

/** `((...))` and its kin are reported whole. */
function arithmetic(place: ShellPlace, operator: string): Bashism | undefined {
  let outer = place.parent;
  while (outer && /^Arithmetic(Binary|Unary|Ternary|Group)$/.test(outer.node.type)) outer = outer.parent;
  if (outer?.node.type !== 'ArithmeticExpansion' || outer.node.text.startsWith('$[')) return undefined;
  return { id: 'arithmeticOperator', span: spanOf(place), data: { operator } };
}

/** Bashisms inside words. */
export function expansionBashisms(code: ShellCode, place: ShellPlace, definitions: Definitions): Bashism | undefined {
  const { node } = place;
  switch (node.type) {
    case 'SimpleExpansion':
      return shellVariable(code, place, node.text.slice(1), definitions);
    case 'ParameterExpansion':
      return parameter(code, place, node, definitions);
    case 'CommandExpansion':
      return substitution(place, node);
    case 'ProcessSubstitution':
      return { id: 'processSubstitution', span: spanOf(place), data: { operator: node.operator } };
    case 'AnsiCQuoted':
      return { id: 'ansiQuotes', span: spanOf(place) };
    case 'LocaleString':
      return { id: 'localeQuotes', span: spanOf(place) };
    case 'BraceExpansion':
      return braces(code, place, node);
    case 'ExtendedGlob':
      return extendedGlob(code, place);
    case 'Glob':
      return caretNegation(code, place, node);
    case 'ArithmeticExpansion':
      return node.text.startsWith('$[') ? { id: 'oldArithmetic', span: spanOf(place) } : undefined;
    case 'ArithmeticBinary':
      return ['**', '**=', ','].includes(node.operator) ? arithmetic(place, node.operator) : undefined;
    case 'ArithmeticUnary':
      return node.operator === '++' || node.operator === '--' ? arithmetic(place, node.operator) : undefined;
    case 'ArithmeticWord':
      if (/^\d+#/.test(node.value)) return arithmetic(place, 'BASE#NUMBER');
      return /^\w+\[/.test(node.value) ? arithmetic(place, 'arrays') : undefined;
    default:
      return undefined;
  }
}
