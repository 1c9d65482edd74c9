import { expansionsIn, type BBExpansion } from '@bblint/parser';
import { inlineOutcomes } from '../inline-python';
import type { Resolver } from './resolver';
import { hasHole, hole } from './unknown';
import { itemsOf } from './writes';

const MOST_OUTCOMES = 32;
const MOST_DEPTH = 8;
const MOST_STEPS = 2000;

/** `texts` keeps every combination of choices. `words` only keeps each choice, side by side, which stays small. */
type Wanted = 'texts' | 'words';

function limited(texts: Iterable<string>): string[] {
  const distinct = [...new Set(texts)];
  return distinct.length > MOST_OUTCOMES
    ? [...distinct.slice(0, MOST_OUTCOMES), hole('has too many outcomes')]
    : distinct;
}

/** Every text that a text may expand to. Throws `ExpansionFailure`. */
export function outcomesOf(source: string, resolver: Resolver, wanted: Wanted = 'texts'): string[] {
  let steps = 0;
  const gather = (texts: string[]): string[] => (wanted === 'words' ? [...new Set(texts)] : limited(texts));

  function ofVariable(name: string, depth: number): string[] {
    const normal = resolver.variables.names.normal(name);
    const slot = resolver.slot(normal);
    const current = resolver.unexpanded(normal);
    const plain = (): string => resolver.reference(name) ?? `\${${name}}`;
    // What a recipe's path decides is no choice of the configuration's.
    if (slot === undefined || current?.text.startsWith('${@bb.parse.')) return [plain()];
    const variants = resolver.variables.variantsOf(normal).flatMap(({ name }) => resolver.unexpanded(name)?.text ?? []);
    const inactive = itemsOf(slot.operations).filter(
      (write) => write.operation !== 'remove' && !resolver.applies(write),
    );
    const own = current?.text ?? '';
    const extended = inactive.map(({ operation, value }) => (operation === 'append' ? own + value : value + own));
    const first = current?.removes.length === 0 ? ofText(own, depth) : [plain()];
    return gather([...first, ...[...variants, ...extended].flatMap((text) => ofText(text, depth))]);
  }

  function ofExpansion(node: BBExpansion, depth: number): string[] {
    if (node.type === 'BBReference') {
      const name = node.expansions.length === 0 ? node.name : resolver.expand(node.name);
      return hasHole(name) ? [hole('has a name that is not known')] : ofVariable(name, depth);
    }
    const { texts, complete } = inlineOutcomes(resolver.expandReferences(node.code), resolver.pythonHost);
    const outcomes = texts.flatMap((text) => ofText(text, depth));
    return gather(complete ? outcomes : [...outcomes, hole('comes from Python whose result is not known')]);
  }

  function ofText(text: string, depth: number): string[] {
    if (!text.includes('${')) return [text];
    if (depth > MOST_DEPTH || ++steps > MOST_STEPS) return [resolver.expand(text)];
    const finished: string[] = [];
    let prefixes = [''];
    let copied = 0;
    for (const node of expansionsIn(text)) {
      let literal = text.slice(copied, node.start);
      const lastSpace = wanted === 'words' ? literal.search(/\s\S*$/) : -1;
      if (lastSpace >= 0) {
        for (const prefix of prefixes) finished.push(prefix + literal.slice(0, lastSpace));
        prefixes = [''];
        literal = literal.slice(lastSpace);
      }
      const choices = ofExpansion(node, depth + 1);
      const joined = prefixes.flatMap((prefix) => choices.map((choice) => prefix + literal + choice));
      prefixes = prefixes.length === 1 ? gather(joined) : limited(joined);
      copied = node.end;
    }
    const results = prefixes.map((prefix) => prefix + text.slice(copied));
    return finished.length === 0 ? results : spread(finished, results);
  }

  return ofText(source, 0);
}

/** Keeps the two ends of a text, which may join what stands round it, and lays the middle out between them. */
function spread(earlier: readonly string[], ends: readonly string[]): string[] {
  const [first = '', ...rest] = ends;
  return [earlier.join(' ') + first, ...rest.map((end) => ` ${end}`)];
}
