import { findRelease, LATEST_RELEASE } from '@bblint/parser';
import parseSpdx from 'spdx-expression-parse';
import type { Workspace } from '../workspace/workspace';

/** After wrynose, LICENSE is an SPDX expression. So a layer that may be meant for a later release may hold one. */
export function allowsSpdxOperators({ parts, release, complete }: Workspace): boolean {
  // A layer's main branch often names the last release while it follows the next.
  if (release.order === LATEST_RELEASE.order && !complete) return true;
  const names = [parts.own.compatible, ...parts.layers.map(({ layer }) => layer.coreNames)].flat();
  return parts.detected.guessed || names.some((name) => findRelease(name) === undefined);
}

/** An SPDX expression with `&` and `|` for its operators. */
export function withSigns(expression: string): string {
  return expression.replace(/(?<![\w.+-])(?:AND|WITH|OR)(?![\w.+-])/g, (word) => (word === 'OR' ? '|' : '&'));
}

export function isSpdxName(name: string): boolean {
  try {
    parseSpdx(name);
    return true;
  } catch {
    return false;
  }
}

/** Today's name for a GNU licence that is written as `GPLv2+` or `LGPL-2.1`. */
export function currentGnuName(name: string): string | undefined {
  const [, family, version = '', plus] = /^([AL]?GPL)[-v](\d(?:\.\d)?)(\+)?$/.exec(name) ?? [];
  if (family === undefined) return undefined;
  const current = `${family}-${version.includes('.') ? version : `${version}.0`}-${plus ? 'or-later' : 'only'}`;
  return isSpdxName(current) ? current : undefined;
}
