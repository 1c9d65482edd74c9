export type * as Python from './ast';
export { checkPythonSyntax, type SyntaxProblem as PythonSyntaxProblem } from './check';
export { ageMemos, memoizeBySource } from './memo';
export { parsePython } from './parse';
export { blankLiterals as blankPythonLiterals, splitPythonModule } from './scan';
export { PYTHON_SYNTAX_LIMITS } from './syntax';
export { dottedPythonName, walkPython } from './walk';
