#!/usr/bin/env node
// Starts the command from its bundle. Compiling that would take a third of a short run, so the build leaves V8's
// bytecode beside it. Another version of Node.js finds none, or V8 turns it down, and the source is compiled as usual.
import { createRequire } from 'node:module';
import type * as Fs from 'node:fs';
import type * as Url from 'node:url';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';

/** Set by the build. It holds a hash of the bundle, so no bytecode outlives its source. */
declare const BUNDLE_NAME: string;

// Importing one of Node's modules loads every part of it, where require does not.
const require = createRequire(import.meta.url);
const fs = require('node:fs') as typeof Fs;
const { fileURLToPath } = require('node:url') as typeof Url;
const { setFlagsFromString } = require('node:v8') as typeof V8;
const { Script } = require('node:vm') as typeof Vm;

// Node's own bytecode is void once a flag changes, so what every run needs of its modules is loaded first.
for (const name of ['node:child_process', 'node:os', 'node:timers/promises', 'node:tty']) require(name);

// V8's flags differ between versions, and one that it does not know is an error.
if (process.versions.node.startsWith('20.')) {
  // Otherwise a run spends a quarter of its CPU time on optimising code that it hardly runs again.
  setFlagsFromString('--interrupt-budget=200000');
  setFlagsFromString('--no-turbo-inlining');
  // The base configuration lives long, from which V8 would conclude that each recipe's writes do too.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Too little survives a collection to be worth sharing among threads.
  setFlagsFromString('--no-parallel-scavenge');
}

const filename = fileURLToPath(new URL(`${BUNDLE_NAME}.js`, import.meta.url));
const bytecode = filename.replace(/\.js$/, `.${process.versions.node}-${process.arch}.bytecode`);
const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
const script = new Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData });

// The build sets this for one run, after which the bytecode holds the functions that a lint calls.
if (process.env.BBLINT_SAVE_BYTECODE === BUNDLE_NAME) {
  process.on('exit', () => {
    fs.writeFileSync(`${bytecode}.new`, script.createCachedData());
    fs.renameSync(`${bytecode}.new`, bytecode);
  });
}

const start = script.runInThisContext() as (...given: unknown[]) => void;
start(require, import.meta.url, (url: string) => import(url));
