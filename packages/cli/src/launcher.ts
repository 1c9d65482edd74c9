#!/usr/bin/env node
// Starts the command from its bundle. Compiling that would take a third of a short run, so the build leaves V8's
// bytecode beside it. Another version of Node.js finds none, or V8 turns it down, and the source is compiled as usual.
import { createRequire } from 'node:module';
import type * as Fs from 'node:fs';
import type * as Url from 'node:url';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';

/** Set by the build. Each name holds a hash of its bundle, so no bytecode outlives its source. */
declare const BUNDLES: Readonly<Record<'lean' | 'full', string>>;
/** The commands whose code the lean bundle lacks. */
declare const FULL_COMMANDS: readonly string[];

// Importing one of Node's modules loads every part of it, where require does not.
const require = createRequire(import.meta.url);
const fs = require('node:fs') as typeof Fs;
const { fileURLToPath } = require('node:url') as typeof Url;
const { setFlagsFromString } = require('node:v8') as typeof V8;
const { Script } = require('node:vm') as typeof Vm;

// Node's own bytecode is void once a flag changes, so what every run needs of its modules is loaded first.
for (const name of ['node:os', 'node:tty']) require(name);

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
const filename = fileURLToPath(new URL(`${bundle}.js`, import.meta.url));
const bytecode = filename.replace(/\.js$/, `.${process.versions.node}-${process.arch}.bytecode`);
const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
const script = new Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData });

// The build sets this for one run, after which the bytecode holds the functions that such a run calls.
if (process.env.BBLINT_SAVE_BYTECODE === bundle) {
  process.on('exit', () => {
    fs.writeFileSync(`${bytecode}.new`, script.createCachedData());
    fs.renameSync(`${bytecode}.new`, bytecode);
  });
}

const start = script.runInThisContext() as (...given: unknown[]) => void;
start(require, import.meta.url, (url: string) => import(url), expectLongRun);
