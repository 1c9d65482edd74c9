import type { Release } from '../language/releases';
import type { BBAddTask, Token } from './nodes';

type TaskLists = Pick<BBAddTask, 'tasks' | 'after' | 'before'>;

function isKeyword(word: Token | undefined): word is Token<'after' | 'before'> {
  return word?.text === 'after' || word?.text === 'before';
}

/** Any number of tasks, then any number of lists, then a comment. */
function readSeveral(allWords: readonly Token[]): TaskLists {
  const comment = allWords.findIndex((word) => word.text.startsWith('#'));
  const words = comment < 0 ? allWords : allWords.slice(0, comment);
  const lists = { tasks: [] as Token[], after: [] as Token[], before: [] as Token[] };
  let list = lists.tasks;
  words.forEach((word, index) => {
    if (index > 0 && index < words.length - 1 && isKeyword(word)) list = lists[word.text];
    else list.push(word);
  });
  return lists;
}

/** One task, whose name ends at the first character that is not a letter, digit or underscore. */
function readOne(words: readonly Token[]): TaskLists {
  const [first] = words;
  const name = /^\w+/.exec(first?.text ?? '')?.[0];
  if (first === undefined || name === undefined) return { tasks: [], after: [], before: [] };
  const lists = { after: [] as Token[], before: [] as Token[] };
  let at = name === first.text ? 1 : words.length;
  // A list runs to the last use of the other keyword, and a later list replaces an earlier one.
  for (let keyword = words[at]; isKeyword(keyword); keyword = words[at]) {
    const other = keyword.text === 'after' ? 'before' : 'after';
    const last = words.findLastIndex((word) => word.text === other);
    const stop = last > at ? last : words.length;
    lists[keyword.text] = words.slice(at + 1, stop);
    at = stop;
  }
  return { tasks: [{ text: name, range: [first.range[0], first.range[0] + name.length] }], ...lists };
}

export function readTaskLists(words: readonly Token[], release: Release | undefined): TaskLists {
  return (release?.has.severalAddtasks ?? true) ? readSeveral(words) : readOne(words);
}

/** `addtask deploy` and `addtask do_deploy` name the same task. */
export function taskName(word: string): string {
  return word.startsWith('do_') ? word : `do_${word}`;
}
