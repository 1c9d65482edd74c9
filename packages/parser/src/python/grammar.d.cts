import type { parser } from '@lezer/python';

export function loadGrammar(): typeof parser;
