import { expansionsIn, separatorOf, type BBExpansion } from '@bblint/parser';
import type { Datastore } from '../datastore/datastore';
import { endsWithHole, hole, showHoles, startsWithHole } from '../datastore/unknown';

export type Side = 'start' | 'end';

/** Names of variables that hold one path or one name, whatever their value. */
const SINGLE_WORD =
  /^(?:[a-z_]*(?:dir|prefix)|\w*DIR(?:NAME)?|(?:STAGING|DEPLOY)_\w*DIR_\w+|RECIPE_SYSROOT\w*|COREBASE|PTEST_PATH|PYTHON_PN|(?:TARGET|HOST|BUILD|MACHINE)_(?:ARCH|SYS)|VIRTUAL-RUNTIME_\w+)$/;

export function isOpenAt(text: string, side: Side): boolean {
  return side === 'start' ? startsWithHole(text) : endsWithHole(text);
}

function withoutPython(text: string): string {
  return expansionsIn(text).reduceRight(
    (rest, { type, start, end }) =>
      type === 'BBInlinePython' ? rest.slice(0, start) + hole('is inline Python') + rest.slice(end) : rest,
    text,
  );
}

function choicesOf(node: BBExpansion, written: string, side: Side, datastore: Datastore): readonly string[] {
  const outcomes = datastore.outcomes(written);
  const isWord = node.type === 'BBReference' && (separatorOf(node.name) === 'none' || SINGLE_WORD.test(node.name));
  // A folder reads better by its name than by its place on one machine.
  return isWord ? outcomes.map((text) => (isOpenAt(text, side) || text.startsWith('/') ? written : text)) : outcomes;
}

/** An unknown that is the head of a path or of a package name, or the tail of a path, is no separator. */
function closed(text: string, side: Side): string {
  if (!isOpenAt(text, side)) return text;
  const shown = showHoles(text);
  return (side === 'start' ? /^…+(?:\/|-[a-z])/ : /\/…+$/).test(shown) ? shown : text;
}

/**
 * The ways in which a value may start or end, through references, their variants and the branches of inline Python.
 * Only the part at that side is expanded. The empty text is among them if the whole value may be empty.
 */
export function edgesOf(text: string, side: Side, datastore: Datastore): string[] {
  const atStart = side === 'start';
  const edges = new Set<string>();
  let [from, to] = [0, text.length];
  for (const node of atStart ? expansionsIn(text) : expansionsIn(text).toReversed()) {
    if (atStart ? node.start > from : node.end < to) break;
    [from, to] = atStart ? [node.end, to] : [from, node.start];
    const rest = withoutPython(text.slice(from, to));
    const choices = choicesOf(node, text.slice(node.start, node.end), side, datastore);
    for (const choice of choices) {
      // A reference that is left in the text is one to a variable that nothing sets.
      const isUnset = choice === text.slice(node.start, node.end) && datastore.outcomes(choice)[0] === choice;
      if (choice !== '' && !isUnset) edges.add(closed(atStart ? choice + rest : rest + choice, side));
    }
    if (!choices.includes('')) return [...edges];
  }
  return [...edges.add(withoutPython(text.slice(from, to)))];
}
