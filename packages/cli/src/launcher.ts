#!/usr/bin/env node
// Starts the command from its bundle. Compiling that would take a third of a short run, so the build leaves V8's
// bytecode beside it. Another version of Node.js finds none, or V8 turns it down, and the source is compiled as usual.
// This is built as CommonJS, which Node starts sooner than a module. Node's own bytecode is void once a flag changes,
// so what every run needs of its modules is loaded first.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import 'node:os';
import 'node:tty';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Set by the build. Each name holds a hash of its bundle, so no bytecode outlives its source. */
declare const BUNDLES: Readonly<Record<'lean' | 'full', string>>;
/** The commands whose code the lean bundle lacks. */
declare const FULL_COMMANDS: readonly string[];

// V8's flags differ between versions, and one that it does not know is an error.
const isTuned = process.versions.node.startsWith('20.');
if (isTuned) {
  // Otherwise a run spends a quarter of its CPU time on optimising code that it hardly runs again.
  setFlagsFromString('--interrupt-budget=500000');
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--no-turbo-inline-array-builtins');
  // The base configuration lives long, from which V8 would conclude that each recipe's writes do too.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Too little survives a collection to be worth sharing among threads.
  setFlagsFromString('--no-parallel-scavenge');
  // In a short run, the fresh memory of a larger young generation costs more than the collections that it saves.
  setFlagsFromString('--semi-space-growth-factor=1');
}

function expectLongRun(): void {
  if (isTuned) setFlagsFromString('--semi-space-growth-factor=2');
}

const bundle = process.argv.some((word) => FULL_COMMANDS.includes(word)) ? BUNDLES.full : BUNDLES.lean;
const filename = `${__dirname}/${bundle}.js`;
const bytecode = filename.replace(/\.js$/, `.${process.versions.node}-${process.arch}.bytecode`);
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });

// The build sets this for one run, after which the bytecode holds the functions that such a run calls.
if (process.env.BBLINT_SAVE_BYTECODE === bundle) {
  process.on('exit', () => {
    writeFileSync(`${bytecode}.new`, script.createCachedData());
    renameSync(`${bytecode}.new`, bytecode);
  });
}

const start = script.runInThisContext() as (...given: unknown[]) => void;
start(require, pathToFileURL(__filename).href, (url: string) => import(url), expectLongRun);
