import type { Terminal } from './terminal';

const QUIET_MS = 1000;
const STEP_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

export interface Progress {
  readonly step: (done: number, total: number) => void;
  readonly end: () => void;
}

/** A counter on standard error, if that is a terminal and once a second has passed. */
export function progressOn(terminal: Pick<Terminal, 'err' | 'interactive'>, now = Date.now): Progress {
  let due = terminal.interactive ? now() + QUIET_MS : Infinity;
  let isShown = false;
  return {
    step(done, total) {
      if (now() < due) return;
      due = now() + STEP_MS;
      isShown = true;
      terminal.err(`${CLEAR_LINE}Checking ${done}/${total} files`);
    },
    end() {
      if (isShown) terminal.err(CLEAR_LINE);
    },
  };
}
