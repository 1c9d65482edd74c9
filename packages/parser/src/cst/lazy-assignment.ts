import { MAX_NESTING } from '../value/expansions';
import { NONE } from '../value/logical-text';
import { isWellSpelled } from './acceptance';
import type { BBAssignment, BBKey, BBText, Operator, Range, Token } from './nodes';
import { readSimpleStatement, type Reader } from './statements';

/** A whole line of the usual form. A value with a `$` is too short to pass the limit on nesting. */
const USUAL_LINE = new RegExp(
  String.raw`(?!EXPORT_FUNCTIONS)([A-Z][\w\-+.:]*)(?:\[\w+\])? (?:\?\??|\+)?= "(?:[^"$\r\n]*|[^"\r\n]{0,${2 * MAX_NESTING}})"\n`,
  'y',
);

/** An assignment that is known to be free of errors, and whose parts are read when one is first asked for. */
class LazyAssignment implements BBAssignment {
  readonly type = 'BBAssignment';
  private parts: BBAssignment | undefined;

  constructor(
    readonly name: string,
    readonly raw: string,
    private readonly start: number,
    private readonly reader: Reader,
  ) {}

  private read(): BBAssignment {
    const { raw, start } = this;
    const range: Range = [start, start + raw.length];
    const line = { text: raw, range, anchors: NONE };
    return (this.parts = readSimpleStatement(line, { range, raw, eol: '\n' }, this.reader) as BBAssignment);
  }

  get range(): Range {
    return (this.parts ?? this.read()).range;
  }

  get eol(): string {
    return (this.parts ?? this.read()).eol;
  }

  get exported(): boolean {
    return (this.parts ?? this.read()).exported;
  }

  get key(): BBKey {
    return (this.parts ?? this.read()).key;
  }

  get operator(): Token<Operator> {
    return (this.parts ?? this.read()).operator;
  }

  get quote(): BBAssignment['quote'] {
    return (this.parts ?? this.read()).quote;
  }

  get value(): BBText {
    return (this.parts ?? this.read()).value;
  }
}

/** The assignment that fills the line from `start`, if it has the usual form. */
export function lazyAssignmentAt(source: string, start: number, reader: Reader): BBAssignment | undefined {
  USUAL_LINE.lastIndex = start;
  const name = USUAL_LINE.exec(source)?.[1];
  if (name === undefined || (reader.release && !isWellSpelled(name, reader.release))) return undefined;
  return new LazyAssignment(name, source.slice(start, USUAL_LINE.lastIndex - 1), start, reader);
}

/** The text of an assignment's key, unless its operator is `:=`. It leaves a lazy one unread. */
export function nameAssignedUnexpanded(node: BBAssignment): string | undefined {
  if (node instanceof LazyAssignment) return node.name;
  return node.operator.text === ':=' ? undefined : node.key.text;
}
