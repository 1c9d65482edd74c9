import type { Range, Release } from '@bblint/parser';
import type { Evaluation } from '../evaluation/evaluation';
import { Semantics } from '../workspace/semantics';
import type { Project } from '../workspace/project';
import type { SourceFile } from '../workspace/sources';
import type { Workspace } from '../workspace/workspace';
import { directivesOf, type Directive } from './directives';
import { rangeOf, toFinding, type Finding } from './findings';
import type { Report, Rule, RuleContext, Settings, Severity } from './rule';

/** A rule as it is set for a file. */
export interface ActiveRule {
  readonly rule: Rule;
  readonly severity: Severity;
  readonly options?: object | undefined;
}

export interface LintSetup {
  readonly rules: readonly ActiveRule[];
  readonly settings: Settings;
}

export const NO_SETTINGS: Settings = { lists: new Map(), overrides: [] };

export function activate(rule: Rule): ActiveRule {
  return { rule, severity: rule.meta.docs.severity ?? 'warning' };
}

/** Tells when a rule asks for an evaluation. */
class WatchedSemantics extends Semantics {
  constructor(
    workspace: Workspace,
    path: string,
    private readonly onUse: () => void,
  ) {
    super(workspace, path);
  }

  override get evaluations(): Semantics['evaluations'] {
    this.onUse();
    return super.evaluations;
  }

  override get alone(): Evaluation {
    this.onUse();
    return super.alone;
  }
}

/** What all rules share while one file is linted. */
export class FileRun {
  readonly workspace: Workspace;
  readonly file: SourceFile;
  readonly semantics: Semantics;
  readonly findings: Finding[] = [];
  readonly reported = new Set<string>();
  readonly directives: readonly Directive[];
  /** What each rule that failed threw. */
  readonly failures = new Map<string, unknown>();
  /** For each rule, the nodes at which it looked beyond the file. Kept only where there are directives to judge. */
  readonly lookouts = new Map<string, Range[]>();
  /** The rule that is being called, and the statement or file that it was given. */
  currentRule = '';
  currentRange: Range | undefined;

  constructor(
    project: Project,
    path: string,
    readonly setup: LintSetup,
  ) {
    this.workspace = project.workspaceOf(path);
    this.file = this.workspace.parts.sources.get(path);
    this.directives = directivesOf(this.file);
    this.semantics =
      this.directives.length === 0
        ? new Semantics(this.workspace, path)
        : new WatchedSemantics(this.workspace, path, () => {
            this.noteLookout();
          });
  }

  noteLookout(): void {
    if (this.directives.length === 0 || this.currentRange === undefined) return;
    const ranges = this.lookouts.get(this.currentRule) ?? [];
    if (ranges.at(-1) !== this.currentRange) ranges.push(this.currentRange);
    this.lookouts.set(this.currentRule, ranges);
  }
}

export class Context implements RuleContext {
  readonly id: string;
  readonly filename: string;
  readonly sourceCode: SourceFile;
  readonly release: Release;
  readonly semantics: Semantics;
  readonly settings: Settings;

  constructor(
    private readonly run: FileRun,
    private readonly active: ActiveRule,
  ) {
    this.id = active.rule.name;
    this.filename = run.file.path;
    this.sourceCode = run.file;
    this.release = run.workspace.release;
    this.semantics = run.semantics;
    this.settings = run.setup.settings;
  }

  get workspace(): Workspace {
    this.run.noteLookout();
    return this.run.workspace;
  }

  get options(): readonly [object] {
    return [{ ...this.active.rule.meta.defaultOptions?.[0], ...this.active.options }];
  }

  isEnabled(ruleId: string): boolean {
    return this.run.setup.rules.some(({ rule }) => rule.name === ruleId);
  }

  report(report: Report<string>): void {
    const { reported, findings, file } = this.run;
    const key = `${this.id} ${report.messageId} ${rangeOf(report).join()}`;
    if (reported.has(key)) return;
    reported.add(key);
    findings.push(toFinding(file, this.active.rule.definition, this.active.severity, report));
  }
}
