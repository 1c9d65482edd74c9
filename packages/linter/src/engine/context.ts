import type { Release } from '@bblint/parser';
import { Semantics } from '../workspace/semantics';
import type { Project } from '../workspace/project';
import type { SourceFile } from '../workspace/sources';
import type { Workspace } from '../workspace/workspace';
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

/** What all rules share while one file is linted. */
export class FileRun {
  readonly workspace: Workspace;
  readonly file: SourceFile;
  readonly semantics: Semantics;
  readonly findings: Finding[] = [];
  readonly reported = new Set<string>();

  constructor(
    project: Project,
    path: string,
    readonly setup: LintSetup,
  ) {
    this.workspace = project.workspaceOf(path);
    this.file = this.workspace.parts.sources.get(path);
    this.semantics = new Semantics(this.workspace, path);
  }
}

export class Context implements RuleContext {
  readonly id: string;
  readonly filename: string;
  readonly sourceCode: SourceFile;
  readonly release: Release;
  readonly workspace: Workspace;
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
    this.workspace = run.workspace;
    this.semantics = run.semantics;
    this.settings = run.setup.settings;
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
