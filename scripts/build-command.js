// The command is a launcher and two scripts, each with its bytecode. See packages/cli/src/launcher.ts.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { BUNDLING } from './bundling.js';

const launchersImport = {
  name: 'launchers-import',
  setup(bundler) {
    bundler.onLoad({ filter: /cli.src.import-file\.ts$/ }, () => ({ contents: 'export const importFile = __import;' }));
  },
};

/** Commander loads this module for subcommands that are programs of their own, and bblint has none. */
const noSubprocesses = {
  name: 'no-subprocesses',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'empty' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** Commands with large libraries of their own, and the module that each loads them through. */
const FULL_COMMANDS = { format: '../format-files', lsp: '../lsp/server', rule: '../rule-pages/plain-text' };

const withoutFullCommands = {
  name: 'without-full-commands',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\// }, ({ path, kind }) =>
      kind === 'dynamic-import' && Object.values(FULL_COMMANDS).includes(path) ? { path, external: true } : undefined,
    );
  },
};

/** A layer that takes a lint down its usual paths: a small core, and each example of the rule pages as a recipe. */
function* rehearsalFiles() {
  yield ['conf/layer.conf', readFileSync('examples/meta-example/conf/layer.conf', 'utf8')];
  yield ['conf/bitbake.conf', 'export A = "${@os.path.dirname(\'%s/b\' % d.getVar(\'B\'))}"\nFILES:${PN} = "a"\n'];
  yield [
    'classes/base.bbclass',
    'def f(d):\n    for a in "b c".split():\n        if a:\n            return a\nB:="${@f(d)}"\nDEPENDS = "a \\\n b"\n',
  ];
  for (const page of readdirSync('rules-docs')) {
    const examples = readFileSync(join('rules-docs', page), 'utf8').matchAll(/^```bitbake right.*\n([^]*?)^```/gm);
    for (const { 1: text, index } of examples) yield [`recipes-a/a/${page.slice(0, -3)}_${index}.bb`, text];
  }
}

/** Runs the command once. Both rehearsals find something, so they exit with 1. */
function saveBytecode(name, words) {
  const cwd = mkdtempSync(join(tmpdir(), 'bblint-build-'));
  try {
    for (const [path, text] of rehearsalFiles()) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text);
    }
    const env = { ...process.env, BBLINT_SAVE_BYTECODE: name };
    const args = [join(process.cwd(), 'dist/bblint.cjs'), ...words];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
    if (status !== 1) throw new Error(`the built command does not run:\n${stderr}`);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

async function bundle(kind, plugins) {
  const { outputFiles, metafile } = await build({
    ...BUNDLING,
    entryPoints: ['packages/cli/src/main.ts'],
    format: 'iife',
    // BBLINT_READABLE=1 keeps the names, for profiling.
    minify: !process.env.BBLINT_READABLE,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__url' },
    banner: { js: '(function (require, __url, __import, __expectLongRun) {' },
    footer: { js: '})' },
    plugins: [launchersImport, noSubprocesses, ...plugins],
    metafile: true,
    write: false,
  });
  // esbuild leaves other characters in patterns and comments. The launcher reads one byte a character, which is faster.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = outputFiles[0].text.replace(/[^\0-\x7f]/g, escape);
  const name = `command-${kind}-${createHash('sha256').update(code).digest('hex').slice(0, 12)}`;
  writeFileSync(`dist/${name}.js`, code);
  return { name, metafile };
}

/** Gives the full bundle's metafile, and the starts of the names of the bundles' files in dist/. */
export async function buildCommand() {
  const [lean, full] = await Promise.all([bundle('lean', [withoutFullCommands]), bundle('full', [])]);
  await build({
    entryPoints: ['packages/cli/src/launcher.ts'],
    outfile: 'dist/bblint.cjs',
    format: 'cjs',
    define: {
      BUNDLES: JSON.stringify({ lean: lean.name, full: full.name }),
      FULL_COMMANDS: JSON.stringify(Object.keys(FULL_COMMANDS)),
    },
  });
  saveBytecode(lean.name, ['--jobs', '1']);
  saveBytecode(full.name, ['format', '--check', 'conf', 'classes']);
  return { names: [lean.name, full.name], metafile: full.metafile };
}
