export { evaluateInline } from './evaluate';
export * from './host';
export { PYTHON_LIMITS } from './runtime/run';
