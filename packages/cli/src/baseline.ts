import { basename, dirname, relative, resolve } from 'node:path';
import { causeOf, disk, withoutVersion, type Finding, type FixedFile } from '@bblint/linter';
import { shownPath, UsageError } from './terminal';
import { replaceFile } from './write-file';

const VERSION = 1;
const LARGEST = 256 * 1024 * 1024;

/** How many findings are accepted, by file, then rule, then anchor. Paths are from the baseline's folder. */
type Accepted = Record<string, Counts>;
type Counts = Record<string, Record<string, number>>;

export interface Baseline {
  readonly path: string;
  readonly files: ReadonlyMap<string, Counts>;
}

function isTree(value: unknown, depth: number): boolean {
  if (depth === 0) return Number.isInteger(value);
  const isTable = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isTable && Object.values(value).every((inner) => isTree(inner, depth - 1));
}

export function readBaseline(file: string, cwd: string): Baseline {
  const path = resolve(cwd, file);
  const refusal = (why: string): UsageError => new UsageError(`${shownPath(cwd, path)}: ${why}`);
  let written: { version?: unknown; files?: unknown } | null;
  try {
    written = JSON.parse(new TextDecoder().decode(disk.read(path, LARGEST))) as typeof written;
  } catch (error) {
    throw refusal(
      error instanceof SyntaxError
        ? 'it is not a baseline: it is not JSON'
        : `cannot read the baseline: ${causeOf(error)}`,
    );
  }
  if (typeof written?.version === 'number' && written.version > VERSION) {
    throw refusal(`the baseline has version ${written.version}, which needs a newer bblint`);
  }
  if (written?.version !== VERSION || !isTree(written.files, 3)) throw refusal('it is not a baseline');
  const entries = Object.entries(written.files as Accepted);
  return { path, files: new Map(entries.map(([name, counts]) => [resolve(dirname(path), name), counts])) };
}

/** The baseline that is to be rewritten. Any other file in its place is refused, so that a slip destroys nothing. */
export function baselineToWrite(file: string, cwd: string): Baseline {
  const path = resolve(cwd, file);
  const isBlank =
    disk.kind(path) === undefined || (disk.kind(path) === 'file' && disk.read(path, Infinity).length === 0);
  return isBlank ? { path, files: new Map() } : readBaseline(file, cwd);
}

function keyOf(ruleId: string, anchor: string): string {
  return `${ruleId}\n${anchor}`;
}

/** A file's own entries or, if it has none, those of its other versions that are gone. */
function allowanceOf(path: string, { files }: Baseline): Map<string, number> {
  const isFormerSelf = (other: string): boolean =>
    dirname(other) === dirname(path) &&
    withoutVersion(basename(other)) === withoutVersion(basename(path)) &&
    disk.kind(other) === undefined;
  const allowance = new Map<string, number>();
  for (const name of files.has(path) ? [path] : [...files.keys()].filter(isFormerSelf)) {
    for (const [ruleId, anchors] of Object.entries(files.get(name) ?? {})) {
      for (const [anchor, count] of Object.entries(anchors)) {
        allowance.set(keyOf(ruleId, anchor), Math.max(count, allowance.get(keyOf(ruleId, anchor)) ?? 0));
      }
    }
  }
  return allowance;
}

export function withoutAccepted(result: FixedFile, baseline: Baseline): FixedFile {
  if (result.findings.length === 0) return result;
  const allowance = allowanceOf(result.filePath, baseline);
  const isNew = ({ ruleId, anchor }: Finding): boolean => {
    const left = allowance.get(keyOf(ruleId, anchor)) ?? 0;
    allowance.set(keyOf(ruleId, anchor), left - 1);
    return left <= 0;
  };
  return { ...result, findings: result.findings.filter(isNew) };
}

function sorted<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  return Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function countsOf(findings: readonly Finding[]): [string, Record<string, number>][] {
  const byRule = new Map<string, Map<string, number>>();
  for (const { ruleId, anchor } of findings) {
    const anchors = byRule.get(ruleId) ?? new Map<string, number>();
    byRule.set(ruleId, anchors.set(anchor, (anchors.get(anchor) ?? 0) + 1));
  }
  return [...byRule].map(([ruleId, anchors]) => [ruleId, sorted(anchors)]);
}

/** Replaces what this run has judged. Entries for other files that still exist stay, as do those of `wasLeftOut` rules. */
export function writeBaseline(
  { path, files: earlier }: Baseline,
  results: readonly FixedFile[],
  wasLeftOut: (ruleId: string) => boolean,
): void {
  const files = new Map([...earlier].filter(([name]) => disk.kind(name) !== undefined));
  for (const { filePath, findings } of results) {
    const kept = Object.entries(files.get(filePath) ?? {}).filter(([ruleId]) => wasLeftOut(ruleId));
    if (kept.length + findings.length === 0) files.delete(filePath);
    else files.set(filePath, sorted([...kept, ...countsOf(findings)]));
  }
  const accepted = sorted([...files].map(([name, counts]) => [relative(dirname(path), name), counts]));
  try {
    replaceFile(path, `${JSON.stringify({ version: VERSION, files: accepted }, undefined, 2)}\n`);
  } catch (error) {
    throw new UsageError(`${path}: cannot write the baseline: ${causeOf(error)}`);
  }
}
