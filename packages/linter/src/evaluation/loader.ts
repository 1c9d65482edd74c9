import {
  taskName,
  type BBAssignment,
  type BBDirective,
  type BBStatement,
  type Range,
  type Token,
} from '@bblint/parser';
import type { Runner } from '../datastore/backlog';
import { LimitExceeded, LIMITS } from '../datastore/limits';
import type { Resolver } from '../datastore/resolver';
import { hole } from '../datastore/unknown';
import { BUILT_IN, type Reading, type Site } from '../datastore/writes';
import { ExpansionFailure } from '../inline-python/host';
import { assign } from './assignments';
import { stepsOf } from './blocks';
import type { Environment } from './environment';
import { addFragments } from './fragments';
import { defineFunction, exportFunctions } from './functions';
import { Inclusions } from './inclusions';
import type { EvaluationError, LoadRecord } from './record';
import type { ClassScope } from './search';

const AS_DEF = { python: true, fakeroot: false };
/** Reaching a limit takes a while each time, so after this many nothing more is expanded while files are read. */
const MOST_LIMITS_PASSED = 8;

function withLayerDir(text: string, layerDir: string): string {
  const escaped = layerDir.replace(/[^\w/]/g, '\\$&');
  return text.replace(/\$\{LAYERDIR(_RE)?\}/g, (_, asPattern) => (asPattern ? escaped : layerDir));
}

/** Runs the statements of files against a datastore. It goes on after an error, so that the rest can be judged. */
export class Loader implements Runner {
  readonly inclusions: Inclusions;
  /** Variables that an option has fixed: assignments to them do nothing. */
  readonly pinned = new Set<string>();
  /** While a `layer.conf` is read, what `${LAYERDIR}` stands for in values. */
  layerDir: string | undefined;
  /** The files of which little is looked at, and whose plain writes are therefore left to the backlog. */
  defers: 'nothing' | 'classes' | 'everything' = 'nothing';
  private limitsPassed = 0;

  constructor(
    readonly environment: Environment,
    readonly resolver: Resolver,
    readonly record: LoadRecord,
    private readonly scope: ClassScope,
    parent?: Loader,
  ) {
    this.inclusions = new Inclusions(this, scope, parent?.inclusions);
    if (parent) this.defers = 'classes';
  }

  /** Sets a variable that BitBake itself supplies. */
  supply(name: string, value: string): void {
    this.resolver.variables.set(name, value, BUILT_IN);
  }

  fail(cause: EvaluationError['cause'], message: string, reading: Reading, range: Range): void {
    this.record.errors.push({ cause, message, file: reading.file, range, reading });
  }

  /** Runs something that expands text. A failure is an error at the statement. */
  attempt<Result>({ node, reading }: Site, work: () => Result): Result | undefined {
    if (this.limitsPassed >= MOST_LIMITS_PASSED) return undefined;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ExpansionFailure)) throw error;
      if (error instanceof LimitExceeded) this.limitsPassed++;
      this.fail(error instanceof LimitExceeded ? 'limit' : 'expansion', error.message, reading, node.range);
      return undefined;
    }
  }

  /** Reads a file, on its own or for a statement. */
  read(path: string, from?: Site, always = true): void {
    const { record, resolver } = this;
    if (from && !this.mayRead(path, from)) return;
    const file = this.environment.sources.get(path, this.scope === 'global');
    const reading = { file, parent: from?.reading, via: from?.node, always: always && (from?.reading.always ?? true) };
    record.readings.push(reading);
    const { unreadable, problem } = file.content;
    if (unreadable !== undefined) this.fail('unreadable', `cannot read the file: ${unreadable}`, reading, [0, 0]);
    if (problem) this.fail('syntax', problem.message, reading, [problem.offset, problem.offset]);
    for (const { message, range } of file.tree.errors) this.fail('syntax', message, reading, range);

    const { variables } = resolver;
    const isClass = file.tree.kind === 'class';
    const outer = isClass ? path : variables.slot('FILE')?.content?.value;
    if (outer !== path) this.supply('FILE', path);
    if (this.defers === 'everything' || (this.defers === 'classes' && isClass)) {
      for (const { node, block } of stepsOf(file.tree, variables.names)) {
        if (block) variables.defer(block, reading, this);
        else this.run(node, reading);
      }
    } else for (const node of file.tree.body) this.run(node, reading);
    if (outer !== path && outer !== undefined) this.supply('FILE', outer);
  }

  private mayRead(path: string, { node, reading }: Site): boolean {
    let depth = 0;
    for (let open: Reading | undefined = reading; open; open = open.parent, depth++) {
      if (open.file.path !== path) continue;
      this.fail('cycle', `${path} includes itself`, reading, node.range);
      return false;
    }
    if (depth < LIMITS.includeDepth && this.record.readings.length < LIMITS.readings) return true;
    if (!this.record.errors.some(({ cause }) => cause === 'limit')) {
      const message =
        depth < LIMITS.includeDepth
          ? `more than ${LIMITS.readings} files are read for one recipe`
          : `files include one another more than ${LIMITS.includeDepth} deep`;
      this.fail('limit', message, reading, node.range);
    }
    return false;
  }

  /** Where values must be certain, what a file sets that may not be read at all is not. */
  private doubted(text: string, reading: Reading): string {
    if (reading.always || !this.resolver.world.strict) return text;
    return text + hole(`is set in ${reading.file.path}, which only some configurations read`);
  }

  private expandNow(site: Site, text: string): string {
    return this.attempt(site, () => this.resolver.expandNow(text)) ?? hole('cannot be expanded');
  }

  private assign(site: Site<BBAssignment>): void {
    const { node } = site;
    const { resolver, layerDir } = this;
    if (this.pinned.size > 0 && this.pinned.has(node.key.text) && !node.key.flag) return;
    const written = layerDir === undefined ? node.value.text : withLayerDir(node.value.text, layerDir);
    const text = node.operator.text === ':=' ? this.expandNow(site, written) : written;
    assign(resolver.variables, node, this.doubted(text, site.reading), site, resolver.release.has.weakFlagDefaults);
  }

  run(node: BBStatement, reading: Reading): void {
    const { resolver, record } = this;
    const { variables } = resolver;
    switch (node.type) {
      case 'BBBlank':
      case 'BBComment':
      case 'BBError':
        break;
      case 'BBAssignment':
        this.assign({ node, reading });
        break;
      case 'BBFunction':
        if (node.anonymous || node.key === undefined) record.anonymous.push({ node, reading });
        else defineFunction(variables, node.key.text, this.doubted(node.body.text, reading), node, { node, reading });
        break;
      case 'BBDef':
        defineFunction(variables, node.name.text, node.value, AS_DEF, { node, reading });
        break;
      case 'BBExport':
        variables.setFlag(variables.names.normal(node.key.text), 'export', '1', { node, reading });
        break;
      case 'BBUnset': {
        const name = variables.names.normal(node.key.text);
        if (node.key.flag) variables.unsetFlag(name, node.key.flag.text, { node, reading });
        else variables.unset(name, { node, reading });
        break;
      }
      default:
        this.runDirective(node, reading);
    }
  }

  private runDirective(node: BBDirective, reading: Reading): void {
    const { resolver, record } = this;
    const { variables } = resolver;
    switch (node.type) {
      case 'BBInclude':
        this.inclusions.include({ node, reading });
        break;
      case 'BBInherit':
        this.inclusions.inherit({ node, reading });
        break;
      case 'BBAddTask': {
        const tasks = node.tasks.map(({ text }) => taskName(text));
        const named = ({ text }: Token): string => (resolver.release.has.severalAddtasks ? taskName(text) : text);
        for (const task of tasks) variables.setFlag(task, 'task', '1', { node, reading });
        record.taskSteps.push({ node, reading, tasks, after: node.after.map(named), before: node.before.map(named) });
        break;
      }
      case 'BBDelTask': {
        const names = resolver.release.has.severalDeltasks
          ? this.attempt({ node, reading }, () => resolver.expand(node.argument.text).match(/\S+/g))
          : /^\w+/.exec(node.argument.text);
        record.taskSteps.push({ node, reading, tasks: (names ?? []).map(taskName), after: [], before: [] });
        break;
      }
      case 'BBAddHandler':
        for (const { text: name } of node.words) {
          variables.setFlag(name, 'handler', '1', { node, reading });
          record.handlers.push({ node, reading, name });
        }
        break;
      case 'BBExportFunctions': {
        const refusal = this.attempt({ node, reading }, () => exportFunctions(resolver, { node, reading }));
        if (refusal !== undefined) this.fail('statement', refusal, reading, node.range);
        break;
      }
      case 'BBAddPyLib': {
        const folder = this.attempt({ node, reading }, () => resolver.expand(node.words[0]?.text ?? ''));
        if (folder) resolver.pythonPath = [...resolver.pythonPath, folder];
        break;
      }
      case 'BBAddFragments':
        this.attempt({ node, reading }, () => {
          addFragments(this, { node, reading });
        });
        break;
    }
  }
}
