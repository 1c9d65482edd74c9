// Measures the built command on a folder of layers, and its peers where they are given. See docs/performance.md.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeLayer } from './generated.js';
import { measureLanguageServer } from './language-server.js';
import { measure } from './measure.js';

const USAGE = `usage: npm run benchmark -- LAYERS [options]
  --layer DIR        the layer to lint by itself (default: meta-networking, or the first in LAYERS)
  --recipe FILE      the recipe to lint by itself and to edit (default: that layer's middle one)
  --bitbake COMMAND  a shell command in which BitBake parses the same recipes
  --oelint COMMAND   a shell command that runs oelint-adv; the files are added to it
  --runs N           runs of each measurement, of which the median is shown (default: 3)
  --edits N          edits sent to the language server (default: 10000)`;

const BBLINT = [process.execPath, join(import.meta.dirname, '../dist/bblint.cjs')];

function filesUnder(folder, ending) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => join(folder, name));
}

function row(name, { wall, cpu, megabytes }, note = '') {
  const cells = [wall.toFixed(2), cpu.toFixed(2), megabytes.toFixed(0)].map((cell) => cell.padStart(8));
  console.log(`${name.padEnd(44)}${cells.join('')}  ${note}`.trimEnd());
}

function times(ratio, what) {
  return `${ratio.toFixed(1)} times ${what}`;
}

function compareWithPeers(folder, layer, recipe, { bitbake, oelint }, runs) {
  const ours = (name, args, count = runs) => {
    const figures = measure([...BBLINT, ...args], count, { cwd: folder });
    row(name, figures);
    return figures;
  };
  const peer = (name, command, files, count) =>
    command && [name, measure(['sh', '-c', `${command} "$@"`, 'sh', ...files], count, { worstExit: 125 })];
  const beside = (result, mine, kind) => {
    if (result) row(...result, times(result[1][kind] / mine[kind], `the ${kind === 'cpu' ? 'CPU' : 'wall'} time`));
  };

  const parsed = peer('  BitBake', bitbake, [], runs);
  beside(parsed, ours('all layers, --jobs 1', ['.', '--no-cache', '--jobs', '1']), 'cpu');
  ours('all layers', ['.', '--no-cache']);
  beside(parsed, ours('format --check, all layers', ['format', '--check', '.']), 'wall');
  const whole = ours(basename(layer), [layer, '--no-cache']);
  beside(peer('  oelint-adv', oelint, filesUnder(layer, '.bb'), runs), whole, 'wall');
  const single = ours(basename(recipe), [recipe, '--no-cache'], runs * 3);
  beside(peer('  oelint-adv', oelint, [recipe], runs * 3), single, 'wall');
}

function measureGrowth(runs) {
  const scratch = mkdtempSync(join(tmpdir(), 'bblint-benchmark-'));
  const lint = (recipes, sections) => {
    const cwd = writeLayer(join(scratch, `${recipes}x${sections}`), recipes, sections);
    return measure([...BBLINT, '--no-cache', '--jobs', '1'], runs, { cwd });
  };
  try {
    for (const [name, small, large] of [
      [(recipes) => `${recipes} generated recipes`, [500, 3], [5000, 3]],
      [(_, sections) => `one generated recipe of ${sections * 13} lines`, [1, 300], [1, 3000]],
    ]) {
      const [usual, tenfold] = [lint(...small), lint(...large)];
      row(name(...small), usual);
      row(name(...large), tenfold, times(tenfold.wall / usual.wall, 'the wall time'));
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function main() {
  const options = Object.fromEntries(
    ['layer', 'recipe', 'bitbake', 'oelint', 'runs', 'edits'].map((name) => [name, { type: 'string' }]),
  );
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [runs, edits] = [Number(values.runs ?? 3), Number(values.edits ?? 10_000)];
  if (positionals.length !== 1 || ![runs, edits].every((count) => Number.isInteger(count) && count > 0)) {
    throw new Error(USAGE);
  }
  // npm runs a script in the package's folder, and notes where it was called from.
  process.chdir(process.env.INIT_CWD ?? '.');
  const folder = resolve(positionals[0]);
  const layers = filesUnder(folder, 'conf/layer.conf').map((path) => dirname(dirname(path)));
  const chosen = values.layer ?? layers.find((path) => path.endsWith('/meta-networking')) ?? layers[0];
  const recipes = chosen === undefined ? [] : filesUnder(resolve(chosen), '.bb');
  if (recipes.length === 0) throw new Error(`no layer with recipes in ${folder}`);
  const recipe = resolve(values.recipe ?? recipes[recipes.length >> 1]);

  console.log(
    `Node.js ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model ?? 'no name'}\n`,
  );
  console.log(`${''.padEnd(44)}  wall s   CPU s peak MB`);
  compareWithPeers(folder, resolve(chosen), recipe, values, runs);
  measureGrowth(runs);
  const { medianMs, p95Ms, residentMb } = await measureLanguageServer(BBLINT, recipe, { edits });
  console.log(
    `\nlanguage server, ${edits} edits: median ${medianMs.toFixed(1)} ms, 95th percentile ${p95Ms.toFixed(1)} ms`,
  );
  console.log(`its memory after each tenth of them: ${residentMb.join(', ')} MB`);
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
