import { spawnSync } from 'node:child_process';

const TIME = '/usr/bin/time';
const FIGURES = /^figures ([\d.]+) ([\d.]+) (\d+)$/m;
// With this set, every Node.js process starts by reading certificates, which is no part of its own work.
const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs a command once under GNU time. An exit code above `worstExit` is a failure. */
function once([program, ...args], { cwd, worstExit = 1 }) {
  const started = performance.now();
  const { error, status, stderr } = spawnSync(TIME, ['-f', 'figures %U %S %M', program, ...args], {
    cwd,
    env: ENV,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const wall = (performance.now() - started) / 1000;
  if (error) throw new Error(`${TIME} is needed (Debian's package is called time): ${error.message}`);
  const [, user, system, kilobytes] = FIGURES.exec(stderr) ?? [];
  if (user === undefined || status > worstExit)
    throw new Error(`${program} exited with ${status}\n${stderr.slice(-2000)}`);
  return { wall, cpu: Number(user) + Number(system), megabytes: Number(kilobytes) / 1024 };
}

/** The medians of wall time and CPU time in seconds, and of peak memory. */
export function measure(command, runs, options = {}) {
  const samples = Array.from({ length: runs }, () => once(command, options));
  const median = (name) => samples.map((sample) => sample[name]).sort((a, b) => a - b)[runs >> 1];
  return { wall: median('wall'), cpu: median('cpu'), megabytes: median('megabytes') };
}
