/** What BitBake expects in a flag of a task. */
export type TaskFlagForm =
  'recipe-tasks' | 'multiconfig-tasks' | 'tasks' | 'functions' | 'presence' | 'octal' | 'other';

export const TASK_FLAG_FORMS: ReadonlyMap<string, TaskFlagForm> = new Map([
  ['cleandirs', 'other'],
  ['depends', 'recipe-tasks'],
  ['deptask', 'tasks'],
  ['dirs', 'other'],
  ['fakeroot', 'presence'],
  ['file-checksums', 'other'],
  ['lockfiles', 'other'],
  ['mcdepends', 'multiconfig-tasks'],
  ['network', 'other'],
  ['noexec', 'presence'],
  ['nostamp', 'presence'],
  ['postfuncs', 'functions'],
  ['prefuncs', 'functions'],
  ['rdepends', 'recipe-tasks'],
  ['rdeptask', 'tasks'],
  ['recideptask', 'tasks'],
  ['recrdeptask', 'tasks'],
  ['umask', 'octal'],
]);
