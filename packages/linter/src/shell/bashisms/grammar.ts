import { holesIn, spanOf } from '@bblint/parser';
import type { Sh, ShellCode, ShellPlace, ShellSpan } from '@bblint/parser';
import { replacing } from '../fault';
import type { ShellFix } from '../fault';
import { ShellWord } from '../words';
import { doubleBrackets } from './double-brackets';
import type { Bashism } from './messages';
import { SETTINGS } from './variables';

function leading(place: ShellPlace, length: number): ShellSpan {
  const [start] = spanOf(place);
  return [start, start + length];
}

function keyword(span: ShellSpan, keyword: string, instead: string): Bashism {
  return { id: 'keyword', span, data: { keyword, instead } };
}

function functionHeader(code: ShellCode, place: ShellPlace, node: Sh.Function): Bashism | undefined {
  const name = new ShellWord(code, place, node.name);
  const [start] = spanOf(place);
  const data = { name: name.written };
  if (!/^[A-Za-z_]\w*$/.test(node.name.text)) return { id: 'functionName', span: name.span, data };
  if (start === name.span[0]) return undefined;
  const hasParentheses = /^\s*\(\s*\)/.test(code.text.slice(name.span[1]));
  const fix = replacing([start, name.span[1]], hasParentheses ? name.written : `${name.written}()`);
  return { id: 'functionKeyword', span: leading(place, 'function'.length), data, fix };
}

function redirection(code: ShellCode, place: ShellPlace, node: Sh.Redirect): Bashism | undefined {
  const { operator, descriptor } = node;
  if (node.target === undefined) return undefined;
  const target = new ShellWord(code, place, node.target);
  const [start, end] = spanOf(place);
  const span: ShellSpan = [start, start + operator.length];
  const both = (instead: string): ShellFix | undefined => {
    // A digit before the operator would become its descriptor, and an expansion may be more than the file's name.
    if (/\S/.test(code.text[start - 1] ?? ' ')) return undefined;
    const edits = [
      { span, text: instead },
      { span: [end, end] as const, text: ' 2>&1' },
    ];
    return { edits, safe: !target.bareHoles.some((hole) => hole.end === end) };
  };
  if (operator === '&>' || operator === '&>>') {
    const instead = operator.slice(1);
    return { id: 'redirectBoth', span, data: { operator, instead }, fix: both(instead) };
  }
  if (/^\/dev\/(tcp|udp)\//.test(target.value)) {
    return { id: 'network', span: target.span, data: { text: target.written } };
  }
  if (operator !== '>&' && operator !== '<&') return undefined;
  if (/^(\d\d+|\d+-)$/.test(target.value)) {
    return { id: 'descriptor', span: target.span, data: { text: target.written } };
  }
  const isFile = target.literal === undefined ? target.value.includes('/') : !/^[\d-]$/.test(target.value);
  if (!isFile || operator === '<&') return undefined;
  return descriptor ? { id: 'redirectToFile', span: [start, end] } : { id: 'redirectToFile', span, fix: both('>') };
}

function pipes(code: ShellCode, place: ShellPlace, node: Sh.Pipeline): Bashism[] {
  return node.commands.flatMap((command, index): Bashism[] => {
    if (node.operators[index] !== '|&') return [];
    const at = code.text.indexOf('|&', spanOf(place, command)[1]);
    if (at < 0) return [];
    const span: ShellSpan = [at, at + 2];
    return [{ id: 'pipeBoth', span, fix: replacing(span, code.text[at - 1] === ' ' ? '2>&1 |' : ' 2>&1 |') }];
  });
}

function assignment(code: ShellCode, place: ShellPlace, node: Sh.Assignment): Bashism | undefined {
  const { value } = node;
  const [start, end] = spanOf(place);
  if (value.type === 'ArrayValue' || node.index) return { id: 'array', span: [start, end] };
  const name = code.source.text.slice(start, start + node.name.length);
  if (SETTINGS.has(name)) return { id: 'setting', span: leading(place, name.length), data: { name } };
  if (!node.append) return undefined;
  const at = start + name.length;
  const fault: Bashism = { id: 'plusEquals', span: [start, at + 2], data: { name } };
  // Bash adds numbers where a variable is declared to be one. `${name}` would be BitBake's to expand.
  if (name !== node.name || !/^"[^\d"]/.test(value.text) || place.offsets) return fault;
  const glues = /^"[\w\\]/.test(value.text);
  return { ...fault, fix: replacing([at, at + 3], glues ? `="$${name}""` : `="$${name}`) };
}

function loopBody(code: ShellCode, place: ShellPlace, node: Sh.For): Bashism | undefined {
  const [, end] = spanOf(place);
  if (code.text[end - 1] !== '}' || holesIn(code, [end - 1, end]).length > 0 || node.end <= node.pos) return undefined;
  return keyword(leading(place, 'for'.length), 'a loop body in braces', 'write do ... done');
}

/** Bashisms in how commands are written and joined. */
export function grammarBashisms(code: ShellCode, place: ShellPlace): Bashism | Bashism[] | undefined {
  const { node } = place;
  switch (node.type) {
    case 'TestCommand':
      return node.end > node.pos ? doubleBrackets(code, place, node) : undefined;
    case 'Function':
      return functionHeader(code, place, node);
    case 'Redirect':
      return redirection(code, place, node);
    case 'FileDescriptor':
    case 'FileDescriptorVariable': {
      const span = spanOf(place);
      if (node.end - node.pos === 1 || holesIn(code, span).length > 0) return undefined;
      return { id: 'descriptor', span, data: { text: code.text.slice(...span) } };
    }
    case 'HereString':
      return { id: 'hereString', span: spanOf(place) };
    case 'Pipeline':
      return pipes(code, place, node);
    case 'Time':
      return { id: 'time', span: leading(place, 'time'.length) };
    case 'Assignment':
      return assignment(code, place, node);
    case 'ArithmeticCommand':
      return { id: 'arithmeticCommand', span: spanOf(place) };
    case 'ArithmeticFor':
      return { id: 'arithmeticFor', span: leading(place, 'for'.length) };
    case 'For':
      return loopBody(code, place, node);
    case 'Select':
      return keyword(leading(place, 'select'.length), 'select', 'use a while loop with read');
    case 'Coproc':
      return keyword(leading(place, 'coproc'.length), 'coproc', 'use & and named pipes');
    case 'CaseItem': {
      const { terminator } = node;
      if (terminator === undefined || terminator === ';;') return undefined;
      const [, end] = spanOf(place);
      return keyword([end - terminator.length, end], terminator, 'end the branch with ;; and repeat what is shared');
    }
    default:
      return undefined;
  }
}
