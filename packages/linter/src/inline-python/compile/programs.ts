import { memoizeBySource, parsePython, type Python } from '@bblint/parser';
import { raise } from '../runtime/exceptions';
import { isPython2, unknown } from '../runtime/run';
import { compileBlock, type Execute } from './statements';

/** Throws unless the release's Python accepts the program. */
export function checkProgram({ error, overLimit, python2Only, python3Only }: Python.Program): void {
  if (overLimit) unknown('is too long or nests too deeply to be parsed');
  if (error) raise('SyntaxError', error.message);
  const [foreign] = isPython2() ? python3Only : python2Only;
  if (foreign) raise('SyntaxError', `Python ${isPython2() ? 2 : 3} does not allow ${foreign.message}`);
}

/** Statements at the margin: a `def` of the metadata, or a piece of a module. */
export const compileStatements = memoizeBySource((source): { program: Python.Program; execute: Execute } => {
  const program = parsePython(source, 'module');
  const body = compileBlock(program.body);
  return {
    program,
    execute: (scope) => {
      checkProgram(program);
      return body(scope);
    },
  };
});
