import type { BBFile, BBStatement, Range } from '@bblint/parser';
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { rangeIn } from './positions';

type Named = readonly [name: string, kind: SymbolKind, selection: Range];

function namesIn(node: BBStatement): Named[] {
  switch (node.type) {
    case 'BBAssignment': {
      const { text, flag, range } = node.key;
      return [flag ? [`${text}[${flag.text}]`, SymbolKind.Property, range] : [text, SymbolKind.Variable, range]];
    }
    case 'BBFunction':
      return [[node.key?.text ?? '__anonymous', SymbolKind.Function, node.key?.range ?? node.header]];
    case 'BBDef':
      return [[node.name.text, SymbolKind.Function, node.name.range]];
    case 'BBInherit':
      return node.words.map(({ text, range }) => [text, SymbolKind.Class, range]);
    case 'BBInclude':
      return node.words.map(({ text, range }) => [text, SymbolKind.File, range]);
    case 'BBAddTask':
      return node.tasks.map(({ text, range }) => [text, SymbolKind.Event, range]);
    default:
      return [];
  }
}

export function documentSymbols(document: TextDocument, tree: BBFile): DocumentSymbol[] {
  return tree.body.flatMap((node) =>
    namesIn(node)
      .filter(([name]) => name.trim() !== '')
      .map(([name, kind, selection]) => {
        return { name, kind, range: rangeIn(document, node.range), selectionRange: rangeIn(document, selection) };
      }),
  );
}
