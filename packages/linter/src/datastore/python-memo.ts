import { memoizeBySource, type Release } from '@bblint/parser';
import {
  evaluateInline,
  ExpansionFailure,
  UnknownValue,
  type PythonDatastore,
  type PythonHost,
} from '../inline-python';
import { hole } from './unknown';

/** Something that the code asked of its host. An unknown answer is kept as its hole. */
interface Question {
  readonly ask: (host: PythonHost) => string | undefined;
  readonly answer: string | undefined;
}

interface LastRun {
  release?: Release;
  /** Absent if the run asked for more than text, or failed. */
  questions?: readonly Question[] | undefined;
  result?: string;
}

const MOST_QUESTIONS = 40;
const lastRunOf = memoizeBySource((): LastRun => ({}));

function orHole<Text extends string | undefined>(ask: (host: PythonHost) => Text, host: PythonHost): Text | string {
  try {
    return ask(host);
  } catch (error) {
    if (error instanceof UnknownValue) return hole(error.reason);
    throw error;
  }
}

function getsSameAnswers(questions: readonly Question[], host: PythonHost): boolean {
  try {
    for (const { ask, answer } of questions) if (orHole(ask, host) !== answer) return false;
    return true;
  } catch (error) {
    if (error instanceof ExpansionFailure) return false;
    throw error;
  }
}

/** A host that notes what it is asked. */
class Witness implements PythonHost, PythonDatastore {
  readonly release: Release;
  readonly d: PythonDatastore = this;
  questions: Question[] | undefined = [];

  constructor(readonly real: PythonHost) {
    this.release = real.release;
  }

  private noted<Text extends string | undefined>(ask: (host: PythonHost) => Text): Text {
    if (this.questions?.length === MOST_QUESTIONS) this.questions = undefined;
    try {
      const answer = ask(this.real);
      this.questions?.push({ ask, answer });
      return answer;
    } catch (error) {
      if (error instanceof UnknownValue) this.questions?.push({ ask, answer: hole(error.reason) });
      else this.questions = undefined;
      throw error;
    }
  }

  private get unnoted(): PythonHost {
    this.questions = undefined;
    return this.real;
  }

  definition(name: string): string | undefined {
    return this.noted(ASK.definition(name));
  }

  module(dottedName: string): string | undefined {
    return this.noted(ASK.module(dottedName));
  }

  getVar(name: string, expand: boolean): string | undefined {
    return this.noted(ASK.getVar(name, expand));
  }

  getVarFlag(name: string, flag: string, expand: boolean): string | undefined {
    return this.noted(ASK.getVarFlag(name, flag, expand));
  }

  expand(text: string): string {
    return this.noted(ASK.expand(text));
  }

  get files(): PythonHost['files'] {
    return this.unnoted.files;
  }

  flagNames(name: string): readonly string[] {
    return this.unnoted.d.flagNames(name);
  }

  keys(): readonly string[] {
    return this.unnoted.d.keys();
  }

  inheritedClasses(): readonly string[] {
    return this.unnoted.d.inheritedClasses();
  }

  deferredClasses(): readonly string[] {
    return this.unnoted.d.deferredClasses();
  }

  createCopy(): PythonDatastore {
    return this.unnoted.d.createCopy();
  }

  setVar(name: string, value: string): void {
    this.unnoted.d.setVar(name, value);
  }

  delVar(name: string): void {
    this.unnoted.d.delVar(name);
  }

  setVarFlag(name: string, flag: string, value: string | undefined): void {
    this.unnoted.d.setVarFlag(name, flag, value);
  }
}

/** Made outside the witness, so that a question that is kept holds on to no datastore. */
const ASK = {
  definition: (name: string) => (host: PythonHost) => host.definition(name),
  module: (name: string) => (host: PythonHost) => host.module(name),
  getVar: (name: string, expand: boolean) => (host: PythonHost) => host.d.getVar(name, expand),
  getVarFlag: (name: string, flag: string, expand: boolean) => (host: PythonHost) =>
    host.d.getVarFlag(name, flag, expand),
  expand: (text: string) => (host: PythonHost) => host.d.expand(text),
};

/**
 * The text of `${@code}`, with a hole if it is unknown. The interpreter has no state, so code that gets the same
 * answers as last time, in the same order, gives the same result and is not run again.
 */
export function inlineResult(code: string, host: PythonHost): string {
  const last = lastRunOf(code);
  const { release, questions, result } = last;
  if (release === host.release && questions && result !== undefined && getsSameAnswers(questions, host)) return result;
  const witness = new Witness(host);
  const fresh = orHole((one) => evaluateInline(code, one), witness);
  last.release = host.release;
  last.questions = witness.questions;
  return (last.result = fresh);
}
