import type { ShellCode } from '@bblint/parser';
import { settled } from '../fault';
import { commandBashisms } from './commands';
import { expansionBashisms } from './expansions';
import { grammarBashisms } from './grammar';
import type { Bashism } from './messages';
import { tildes } from './patterns';
import { leftoverReferences } from './variables';
import type { Definitions } from './variables';

export { BASHISMS } from './messages';
export type { Bashism, BashismId } from './messages';
export type { Definitions } from './variables';

/** What works in bash and fails, or does something else, in dash. In order of offset. */
export function findBashisms(code: ShellCode, definitions: Definitions): Bashism[] {
  const found = leftoverReferences(code, definitions);
  const add = (faults: Bashism | Bashism[] | undefined): void => {
    if (faults !== undefined) for (const fault of [faults].flat()) found.push(fault);
  };
  for (const place of code.places) add(grammarBashisms(code, place) ?? expansionBashisms(code, place, definitions));
  const hasTilde = code.text.includes('~');
  for (const place of code.commands) {
    add(commandBashisms(code, place, definitions));
    if (hasTilde) add(tildes(place));
  }
  return settled(code, found);
}
