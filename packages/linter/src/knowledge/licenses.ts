import { findRelease } from '@bblint/parser';
import type { Workspace } from '../workspace/workspace';

/** After wrynose, LICENSE is an SPDX expression. So a layer that may be meant for a later release may hold one. */
export function allowsSpdxOperators({ parts }: Workspace): boolean {
  const names = [parts.own.compatible, ...parts.layers.map(({ layer }) => layer.coreNames)].flat();
  return parts.detected.guessed || names.some((name) => findRelease(name) === undefined);
}

/** An SPDX expression with `&` and `|` for its operators. */
export function withSigns(expression: string): string {
  return expression.replace(/(?<![\w.+-])(?:AND|WITH|OR)(?![\w.+-])/g, (word) => (word === 'OR' ? '|' : '&'));
}
