import type { Range, Token } from '@bblint/parser';
import { counterpartsOf } from '../knowledge/oelint-ids';
import type { Directive } from './directives';
import type { Finding } from './findings';

export const KEYWORDS = ['bblint-disable-next-line', 'bblint-disable-file', 'bblint-disable', 'bblint-enable'];

/** The stretch of a file in which one rule, or with no `id` every rule, is not heard. */
export interface Suppression {
  readonly directive: Directive;
  readonly id: Token | undefined;
  /** A finding is covered if it starts here. The end is included. */
  range: Range;
  /** For every rule but these, each from the given offset on. */
  readonly exceptions: Map<string, number>;
  used: boolean;
}

/** The suppression comments of one file. */
export class Suppressions {
  readonly all: Suppression[] = [];
  /** Each `bblint-enable`, or id after one, that ends nothing. */
  readonly strayEnables: Token[] = [];
  private open: Suppression[] = [];

  constructor(readonly directives: readonly Directive[]) {
    for (const directive of directives) {
      const { keyword, ids, next, line } = directive;
      if (keyword.text === 'nooelint') {
        for (const text of ids.flatMap((id) => counterpartsOf(id.text)))
          this.add(directive, { ...keyword, text }, next);
      }
      for (const id of ids.length > 0 ? ids : [undefined]) {
        if (keyword.text === 'bblint-disable-next-line') this.add(directive, id, next);
        else if (keyword.text === 'bblint-disable-file') this.add(directive, id, [0, Infinity]);
        else if (keyword.text === 'bblint-disable') this.open.push(this.add(directive, id, [line[0], Infinity]));
        else if (keyword.text === 'bblint-enable') this.enable(directive, id);
      }
    }
  }

  private add(directive: Directive, id: Token | undefined, range: Range): Suppression {
    const suppression = { directive, id, range, exceptions: new Map<string, number>(), used: false };
    this.all.push(suppression);
    return suppression;
  }

  private enable({ keyword, line: [at] }: Directive, id: Token | undefined): void {
    const ended = this.open.filter((one) => id === undefined || one.id?.text === id.text);
    const narrowed = id === undefined ? [] : this.open.filter((one) => !one.id && !one.exceptions.has(id.text));
    for (const one of ended) one.range = [one.range[0], at];
    for (const one of narrowed) one.exceptions.set(id?.text ?? '', at);
    this.open = this.open.filter((one) => one.range[1] === Infinity);
    if (ended.length + narrowed.length === 0) this.strayEnables.push(id ?? keyword);
  }

  /** The findings that no comment covers. With `namedOnly`, a comment must name the rule. */
  filter(findings: readonly Finding[], namedOnly = false): Finding[] {
    return findings.filter(({ ruleId, range: [at] }) => {
      const covering = this.all.filter(({ id, range, exceptions }) => {
        if (at < range[0] || at > range[1]) return false;
        return id ? id.text === ruleId : !namedOnly && at < (exceptions.get(ruleId) ?? Infinity);
      });
      for (const one of covering) one.used = true;
      return covering.length === 0;
    });
  }
}
