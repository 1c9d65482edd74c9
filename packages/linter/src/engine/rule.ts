import type { BBFile, BBKey, BBNode, BBStatement, Range, Release } from '@bblint/parser';
import type { JSONSchema, TSESLint } from '@typescript-eslint/utils';
import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import type { Semantics } from '../workspace/semantics';
import type { SourceFile } from '../workspace/sources';
import type { Workspace } from '../workspace/workspace';

export type Severity = 'error' | 'warning';

/** `recommended` rules are on by default. */
export type Preset = 'recommended' | 'conventions';

export interface RuleDocs {
  readonly description: string;
  /** `error` is for what breaks a build or its result. The default is `warning`. */
  readonly severity?: Severity;
  /** The default is `recommended`. */
  readonly preset?: Preset;
}

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

/** The other half of a fault, in this file or another. */
export interface Related {
  /** The default is the file being linted. */
  readonly file?: SourceFile | undefined;
  readonly range: Range;
  readonly label: string;
}

export type Report<MessageId extends string> = (
  { readonly node: { readonly range: Range } } | { readonly range: Range }
) & {
  readonly messageId: MessageId;
  /** Fills the message's `{{name}}` places. Holes are shown as ellipses. */
  readonly data?: Readonly<Record<string, string | number>> | undefined;
  /** A few words under the span. */
  readonly label?: string | undefined;
  /** The cure. */
  readonly help?: string | undefined;
  readonly related?: Related | readonly Related[] | undefined;
  /** Applied by `--fix`: only where the result is certainly what the author meant. */
  readonly fix?: Edit | readonly Edit[] | undefined;
  /** Applied by `--fix --unsafe-fixes`. */
  readonly unsafeFix?: Edit | readonly Edit[] | undefined;
};

/** What a team has said about its own metadata. */
export interface Settings {
  /** Variables that are lists, with their separators. */
  readonly lists: ReadonlyMap<string, ' ' | ':'>;
  /** Overrides that no file in the workspace defines. */
  readonly overrides: readonly string[];
}

export interface RuleContext<MessageId extends string = string, Options = object> {
  readonly id: string;
  /** The rule's defaults, with the configured options on top. */
  readonly options: readonly [Options];
  readonly filename: string;
  readonly sourceCode: SourceFile;
  readonly release: Release;
  readonly workspace: Workspace;
  readonly semantics: Semantics;
  readonly settings: Settings;
  /** Whether another rule runs on this file, so that one fault is not reported twice. */
  isEnabled(ruleId: string): boolean;
  /** A second report with the same message id and span is dropped, so a rule may report once for each evaluation. */
  report(report: Report<MessageId>): void;
}

/** A node inside a statement comes with that statement. */
export type Listeners = {
  readonly [Node in BBNode as Node['type']]?: Node extends BBStatement | BBFile
    ? (node: Node) => void
    : (node: Node, statement: BBStatement) => void;
} & { readonly 'BBFile:exit'?: (node: BBFile) => void };

/** What all keys of one spelling share. Of the flag, only its presence counts. */
export type Spelling = Omit<BBKey, 'range' | 'flag'> & { readonly flag: object | undefined };

export interface RuleDefinition<MessageId extends string = string, Options = object> {
  readonly name: string;
  readonly meta: {
    readonly type: 'problem' | 'suggestion';
    readonly docs: RuleDocs;
    readonly messages: Readonly<Record<MessageId, string>>;
    readonly fixable?: 'code';
    /** One object schema, for a rule with options. */
    readonly schema?: readonly [JSONSchema.JSONSchema4];
    readonly defaultOptions?: readonly [Options];
  };
  /**
   * For a rule that listens to nothing but assignments and functions, and to few of those: it hears only of the keys
   * that pass, and is not even created for a file that has none. The answer is remembered for each spelling.
   */
  readonly keySieve?: (key: Spelling, isFunction: boolean) => boolean;
  create(context: RuleContext<MessageId, Options>): Listeners;
}

/** An ESLint rule. bblint's own engine runs its `definition`. */
export interface Rule {
  readonly name: string;
  readonly meta: RuleDefinition['meta'];
  readonly definition: RuleDefinition;
  create(context: never): object;
}

/** Under ESLint, the language's source code object runs a definition and passes its reports on. */
export interface RuleHost {
  listenersFor(definition: RuleDefinition, context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>): object;
}

export function defineRule<MessageId extends string, Options extends object = object>(
  typed: RuleDefinition<MessageId, Options>,
): Rule {
  const definition = typed as unknown as RuleDefinition;
  const { name, meta } = definition;
  const rule = RuleCreator.withoutDocs<readonly unknown[], string>({
    meta: {
      ...meta,
      fixable: 'code',
      hasSuggestions: true,
      schema: [...(meta.schema ?? [])],
      defaultOptions: meta.defaultOptions ?? [],
    },
    create: (context) =>
      (context.sourceCode as unknown as RuleHost).listenersFor(definition, context) as TSESLint.RuleListener,
  });
  return { ...rule, name, meta: rule.meta as unknown as RuleDefinition['meta'], definition };
}
