import type { BBAssignment } from '@bblint/parser';
import type { Variables } from '../datastore/variables';
import type { Origin } from '../datastore/writes';

/** Applies an assignment's operator. `text` is its value, for `:=` already expanded. */
export function assign(
  variables: Variables,
  node: BBAssignment,
  text: string,
  origin: Origin,
  weakFlags: boolean,
): void {
  const name = variables.names.normal(node.key.text);
  const flag = node.key.flag?.text;
  const operator = node.operator.text;
  if (node.exported) variables.setFlag(name, 'export', '1', origin);
  if (operator === '??=') {
    if (flag === undefined) variables.setWeak(name, text, origin);
    else variables.setFlag(name, flag, text, origin, weakFlags ? 'weak' : 'set');
    return;
  }
  let value = text;
  if (operator !== '=' && operator !== ':=') {
    // These see the variable's own value alone: no weak default, variant or deferred operation.
    const slot = variables.slot(name);
    const content = flag === undefined ? slot?.content : slot?.flags?.get(flag);
    const old = content?.kind === 'set' ? content.value : undefined;
    if (operator === '?=' && old !== undefined) {
      variables.skip(name, flag, text, origin);
      return;
    }
    if (operator === '+=') value = `${old ?? ''} ${text}`;
    else if (operator === '=+') value = `${text} ${old ?? ''}`;
    else if (operator === '.=') value = (old ?? '') + text;
    else if (operator === '=.') value = text + (old ?? '');
  }
  if (flag === undefined) variables.set(name, value, origin);
  else variables.setFlag(name, flag, value, origin);
}
