export { evaluateInline } from './evaluate';
export * from './host';
export { inlineOutcomes, type Outcomes } from './outcomes';
export { isPastLimit, PYTHON_LIMITS } from './runtime/run';
export * from './scan/accesses';
export { literalOf, matchesPattern, type TextPattern } from './scan/patterns';
export { mayRunAway } from './scan/runaway';
