import { splitWords } from '@bblint/parser';

/** The tasks that every recipe of OE-Core has, in the order in which they run. */
export const USUAL_TASK_ORDER: readonly string[] = splitWords(
  'do_fetch do_unpack do_patch do_configure do_compile do_install do_package do_packagedata do_build',
);
