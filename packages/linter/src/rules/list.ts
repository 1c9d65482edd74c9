export { syntaxError } from './syntax-error';
export { unresolvedFile } from './unresolved-file';
