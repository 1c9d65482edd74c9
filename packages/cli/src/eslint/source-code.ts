import {
  lintFile,
  RULES,
  type ActiveRule,
  type Finding,
  type RuleDefinition,
  type RuleHost,
  type SourceFile,
} from '@bblint/linter';
import { childrenOf, VISITOR_KEYS, type BBFile, type BBNode, type Range } from '@bblint/parser';
import { VisitNodeStep } from '@eslint/plugin-kit';
import { ruleFrom } from '../plugins';
import { closeFile, type OpenFile } from './projects';

type EslintContext = Parameters<RuleHost['listenersFor']>[1];
type Position = Record<'line' | 'column', number>;

/**
 * One file under ESLint. ESLint creates every rule before it calls any, so they are collected and then run together
 * by bblint's engine: findings and suppression comments are those of the command.
 */
export class BitBakeSourceCode implements RuleHost {
  readonly ast: BBFile;
  readonly visitorKeys = VISITOR_KEYS;
  private readonly file: SourceFile;
  /** ESLint's offsets leave out a byte-order mark. */
  private readonly shift: number;
  private readonly rules: ActiveRule[] = [];
  private parents: Map<BBNode, BBNode> | undefined;
  private findings: readonly Finding[] | undefined;

  constructor(
    readonly text: string,
    private readonly open: OpenFile,
  ) {
    this.file = open.source;
    this.ast = this.file.tree;
    this.shift = this.file.text.startsWith('\ufeff') ? 1 : 0;
  }

  get lines(): string[] {
    return this.text.split(/\r\n?|\n/);
  }

  getRange({ range }: { readonly range: Range }): [number, number] {
    return [Math.max(0, range[0] - this.shift), Math.max(0, range[1] - this.shift)];
  }

  getText(node?: BBNode): string {
    return node ? this.file.text.slice(...node.range) : this.text;
  }

  getLoc({ range }: BBNode): Record<'start' | 'end', Position> {
    return { start: this.file.lines.position(range[0]), end: this.file.lines.position(range[1]) };
  }

  getParent(node: BBNode): BBNode | undefined {
    this.parents ??= new Map([...this.traverse()].map(({ args }) => args as [BBNode, BBNode]));
    return this.parents.get(node);
  }

  *traverse(node: BBNode = this.ast, parent?: BBNode): Generator<VisitNodeStep> {
    yield new VisitNodeStep({ target: node, phase: 1, args: [node, parent] });
    for (const child of childrenOf(node)) yield* this.traverse(child, node);
    yield new VisitNodeStep({ target: node, phase: 2, args: [node, parent] });
  }

  private lint(): readonly Finding[] {
    const { project, source, isLinted, settings } = this.open;
    if (!isLinted) return [];
    const { findings, problems } = lintFile(project, source.path, { rules: this.rules, settings });
    closeFile();
    if (problems.length > 0) throw new Error(problems.join('\n'));
    return findings;
  }

  private report(finding: Finding, context: EslintContext): void {
    const { messageId, data, line, column, endLine, endColumn, fix, unsafeFix, help } = finding;
    const fixer = (edit: NonNullable<typeof fix>) => () => ({ range: this.getRange(edit), text: edit.text });
    const suggestion = unsafeFix && { desc: help ?? 'apply the likely fix', fix: fixer(unsafeFix) };
    context.report({
      loc: { start: { line, column }, end: { line: endLine, column: endColumn } },
      messageId,
      data,
      fix: fix ? fixer(fix) : null,
      // The types of typescript-eslint know only suggestions that have a message id.
      suggest: suggestion ? [suggestion as never] : null,
    });
  }

  listenersFor(definition: RuleDefinition, context: EslintContext): object {
    const builtIn = RULES.get(definition.name);
    const rule = builtIn?.definition === definition ? builtIn : ruleFrom(context.id, definition);
    this.rules.push({ rule, severity: 'error', options: context.options[0] as object | undefined });
    return {
      'BBFile:exit': () => {
        this.findings ??= this.lint();
        for (const finding of this.findings) if (finding.ruleId === rule.name) this.report(finding, context);
      },
    };
  }
}
