import { describePython, describeStep, explain, type Explanation, type Place, type Step } from '@bblint/linter';
import { chooseVariant, variantsOf, withValueFlags, type ValueFlags } from '../evaluations';
import type { AddCommand } from '../program';
import { noteMissingLayers, openSession } from '../session';
import { EXIT, note, printable, shownPath, UsageError, type ExitCode, type Terminal } from '../terminal';
import { showValue } from './eval';

function indented(statement: string): string[] {
  return statement.split('\n').map((line) => `    ${line}`);
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ['', title, ...lines];
}

function valueLines(explanation: Explanation): string[] {
  const { name, unknown, history, unexpanded, flags, suggestions = [] } = explanation;
  const value = history.length === 0 ? [] : showValue(name, explanation);
  const doubt = unknown === undefined ? '' : ' by any file that was read; the configuration may set it';
  return [
    ...(value.length > 0 ? value : [`${name} is not set${doubt}`]),
    ...(unexpanded === undefined || flags?.func ? [] : [`# before expansion: "${unexpanded}"`]),
    ...(suggestions.length > 0 ? [`Did you mean ${suggestions.join(' or ')}?`] : []),
  ];
}

function show(explanation: Explanation, cwd: string): string {
  const { history, python, overrides, name } = explanation;
  const at = ({ filePath, line }: Place): string => `${shownPath(cwd, filePath)}:${line}`;
  const stepLines = (step: Step): string[] => {
    const { filePath, line = 1 } = step;
    const near = (place: Place): string => (place.filePath === filePath ? `line ${place.line}` : at(place));
    const place = filePath === undefined ? '' : `${at({ filePath, line })}: `;
    return [`  ${place}${describeStep(step, near)}`, ...indented(step.statement).map((text) => `  ${text}`)];
  };
  const isOfValue = ({ flag }: Step): boolean => flag === undefined || name.endsWith(']');
  const pythonLines = python.flatMap((place) => [
    `  ${at(place)}: ${describePython(place)}`,
    `      ${place.statement}`,
  ]);
  const lines = [
    ...valueLines(explanation),
    ...section('History:', history.filter(isOfValue).flatMap(stepLines)),
    ...section('Python that is not run here may change it:', pythonLines),
    ...section('Active overrides:', history.some(({ needs }) => needs) ? [`  ${overrides.join(' ') || 'none'}`] : []),
    ...section('Flags:', history.filter((step) => !isOfValue(step)).flatMap(stepLines)),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

async function run(path: string, name: string, flags: ValueFlags, terminal: Terminal): Promise<ExitCode> {
  const { cwd } = terminal;
  const session = await openSession([path], flags, terminal, { strict: true, anyFile: true });
  const { project, files } = session;
  const [file] = files;
  if (file === undefined) return EXIT.failure;
  if (files.length > 1) throw new UsageError(`explain takes one file, and ${path} holds ${files.length}`);
  const { unreadable } = project.files.content(file);
  if (unreadable !== undefined) throw new UsageError(`${shownPath(cwd, file)}: cannot read the file: ${unreadable}`);
  if (!flags.standalone) noteMissingLayers(session, terminal);
  const evaluation = chooseVariant(variantsOf(project, file, flags), flags.variant);
  if (typeof evaluation === 'string') throw new UsageError(`${shownPath(cwd, file)}: ${evaluation}`);
  const explanation = explain(file, evaluation, name);
  const { errors, incomplete = [] } = explanation;
  if (flags.json) terminal.out(`${JSON.stringify(explanation)}\n`);
  else {
    terminal.out(show(explanation, cwd));
    for (const error of errors) note(terminal, `${shownPath(cwd, error.filePath)}:${error.line}: ${error.message}`);
    if (errors.length === 0) for (const gap of incomplete) note(terminal, `the history may be incomplete: ${gap}`);
  }
  return errors.length > 0 ? EXIT.findings : EXIT.clean;
}

export const addExplain: AddCommand = (program, terminal, finish) => {
  const command = program
    .command('explain')
    .description('show how a variable came by its value, statement by statement')
    .argument('<file>', 'a recipe or another metadata file; "-" with --stdin-filename')
    .argument('<variable>', "such as DEPENDS, 'FILES:${PN}' or 'do_install[depends]'");
  withValueFlags(command).action(async (path: string, name: string, flags: ValueFlags) => {
    finish(await run(path, name, flags, terminal));
  });
};
