export type * as Sh from 'unbash';
export * from './locate';
export { holesIn, maskExpansions } from './mask';
export * from './parse';
export { spanOf } from './walk';
export type { ShellPlace, ShellSpan } from './walk';
export { wordSpans } from './word-spans';
