import { defineRule as defineAnyRule, type Edit, type Listeners, type RuleDocs, type Value } from '@bblint/linter';
import type { BBFile, Range } from '@bblint/parser';

// These types are the part of the engine's own that is promised to plugins.

/** Final values. Where a part of a text is not known, `hasUnknownPart` says so. */
export interface Datastore {
  /** `undefined` only where the variable is known to be unset. */
  value(name: string): Value | undefined;
  flagValue(name: string, flag: string): Value | undefined;
  /** The expanded value, if all of it is known. */
  known(name: string): string | undefined;
  expand(text: string): string;
}

export interface Evaluation {
  readonly datastore: Datastore;
  /** Whether a class is inherited, under any configuration. */
  inherits(name: string): boolean;
  /** Each task, with those that it runs after. */
  readonly tasks: ReadonlyMap<string, readonly string[]>;
}

export type Report<MessageId extends string> = (
  { readonly node: { readonly range: Range } } | { readonly range: Range }
) & {
  readonly messageId: MessageId;
  /** Fills the message's `{{name}}` places. */
  readonly data?: Readonly<Record<string, string | number>>;
  /** A few words under the span. */
  readonly label?: string;
  /** The cure. */
  readonly help?: string;
  /** Applied by `--fix`. */
  readonly fix?: Edit | readonly Edit[];
  /** Applied by `--fix --unsafe-fixes`; under ESLint, a suggestion. */
  readonly unsafeFix?: Edit | readonly Edit[];
};

export interface RuleContext<MessageId extends string = string, Options = object> {
  readonly id: string;
  /** The rule's defaults, with the configured options on top. */
  readonly options: readonly [Options];
  readonly filename: string;
  readonly sourceCode: { readonly text: string; readonly tree: BBFile };
  readonly release: { readonly name: string };
  /** A recipe has one evaluation. An append, include or class has one for each recipe that it is judged with. */
  readonly semantics: { readonly evaluations: readonly Evaluation[] };
  /** A second report with the same message id and span is dropped. */
  report(report: Report<MessageId>): void;
}

export interface RuleDefinition<MessageId extends string = string, Options = object> {
  readonly name: string;
  readonly meta: {
    readonly type: 'problem' | 'suggestion';
    readonly docs: RuleDocs;
    readonly messages: Readonly<Record<MessageId, string>>;
    /** One JSON Schema of an object, for a rule with options. */
    readonly schema?: readonly [{ readonly type: 'object'; readonly [keyword: string]: unknown }];
    readonly defaultOptions?: readonly [Options];
  };
  create(context: RuleContext<MessageId, Options>): Listeners;
}

/** A rule for `bblint --plugin`, for ESLint and for ESLint's RuleTester. */
export interface Rule {
  readonly name: string;
  create(context: unknown): Record<string, never>;
}

export function defineRule<MessageId extends string, Options extends object = object>(
  definition: RuleDefinition<MessageId, Options>,
): Rule {
  return defineAnyRule(definition) as Rule;
}
