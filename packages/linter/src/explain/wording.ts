import type { Place, PythonPlace, Step } from './explain';

function outcome(step: Step, show: (place: Place) => string): string {
  const { status, by, needs = [], removedWords = [], filePath } = step;
  const at = by?.filePath === undefined ? undefined : show({ filePath: by.filePath, line: by.line ?? 1 });
  const other = at ?? 'a supplied value';
  const overrides = `the override${needs.length > 1 ? 's' : ''} ${needs.join(' and ')}`;
  switch (status) {
    case 'applied':
      if (removedWords.length > 0) return `applied, but "${removedWords.join(' ')}" is removed by ${other}`;
      return filePath === undefined ? 'supplied by BitBake, an option or an event handler' : 'applied';
    case 'overwritten':
      return `overwritten by ${at === undefined ? other : `${by?.name ?? ''} at ${at}`}`;
    case 'skipped':
      return `skipped: already set by ${other}`;
    case 'inactive':
      return `inactive: needs ${overrides}`;
    case 'undecided':
      if (needs.length === 0) return 'undecided: a part of the name is not known';
      return `undecided: needs ${overrides}, which the configuration may give`;
    case 'removed':
      return by ? `removed by ${other}` : 'removed: key expansion does not carry it over';
  }
}

/** What became of a statement, in a few words. `show` names another statement's place. */
export function describeStep(step: Step, show: (place: Place) => string): string {
  return (step.renamedTo === undefined ? '' : `renamed to ${step.renamedTo} by key expansion; `) + outcome(step, show);
}

export function describePython({ handler }: PythonPlace): string {
  return handler === undefined ? 'anonymous Python' : `the event handler ${handler}`;
}
