import micromatch from 'micromatch';
import type { Matcher } from './config';

function compile(glob: string): Matcher {
  const bare = glob.replace(/\/+$/, '');
  const whole = bare.includes('/') ? bare.replace(/^\.?\//, '') : `**/${bare}`;
  if (whole === '' || bare === '' || bare === '.') return () => true;
  const matches = micromatch.matcher(whole, { dot: true, nonegate: true });
  return (path) => {
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (matches(path.slice(0, end))) return true;
    }
    return false;
  };
}

/** As in `.gitignore`: a bare name matches at any depth, a folder covers all in it, and `!` takes files back. */
export function matcherOf(globs: readonly string[]): Matcher {
  const tests = globs.map((glob) => ({ wanted: !glob.startsWith('!'), matches: compile(glob.replace(/^!/, '')) }));
  return (path) => tests.findLast(({ matches }) => matches(path))?.wanted ?? false;
}
