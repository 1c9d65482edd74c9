/** What `--help` shows under the flags of each command. */
export const EXAMPLES: Readonly<Record<string, readonly (readonly [command: string, effect: string])[]>> = {
  bblint: [
    ['bblint meta-mine', 'lint a layer'],
    ['bblint --fix meta-mine', 'and mend what is certain'],
    ['bblint format meta-mine', 'format it'],
    ['bblint explain tool_1.0.bb DEPENDS', 'show how a value came about'],
    ['bblint rule bashism', "read a rule's page"],
    ['bblint format --help', "show a command's flags"],
  ],
  check: [
    ['bblint --layer ../poky meta-mine', 'with OE-Core as context'],
    ['bblint --select recommended,conventions', 'with the style rules too'],
    ['bblint --statistics', 'see which rules speak most'],
    ['bblint --write-baseline baseline.json', "accept today's findings"],
    ['bblint --baseline baseline.json', 'report only new ones'],
    ['bblint --format sarif > bblint.sarif', 'for code scanning'],
  ],
  format: [
    ['bblint format meta-mine', 'format a layer'],
    ['bblint format --check', 'fail if a file would change'],
    ['bblint format --stdin-filename a.bb < a.bb', 'for editors'],
  ],
  eval: [
    ['bblint eval tool_1.0.bb --var PV,SRC_URI', 'two values'],
    ['bblint eval tool_1.0.bb --build-dir build --json', 'all, for a real build'],
  ],
  explain: [['bblint explain tool_1.0.bb DEPENDS', 'each statement that touched it']],
  workspace: [['bblint workspace meta-mine', 'which layers were found, and why']],
  rule: [
    ['bblint rule', 'list the rules'],
    ['bblint rule bashism', "read one's page"],
  ],
  lsp: [['bblint lsp --layer ../poky', 'the command to give an editor']],
  schema: [['bblint schema > bblint.schema.json', 'save it for an editor']],
};

export const EXIT_CODES = `
Exit codes:
  0  clean
  1  findings, a file that would change, or metadata that BitBake rejects
  2  bad usage, bad configuration, or a file that cannot be read or written`;

export function examplesOf(name: string): string {
  const examples = EXAMPLES[name] ?? [];
  const width = Math.max(...examples.map(([command]) => command.length));
  const lines = examples.map(([command, effect]) => `  ${command.padEnd(width)}  ${effect}`);
  return lines.length === 0 ? '' : `\nExamples:\n${lines.join('\n')}`;
}
