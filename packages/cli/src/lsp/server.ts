import { format } from '@bblint/formatter';
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  MarkupKind,
  SymbolInformation,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import manifest from '../../../../package.json' with { type: 'json' };
import { codeActions, FIX_ALL } from './actions';
import { definitionsOf } from './definition';
import { Editor } from './editor';
import { hoverText } from './hover';
import type { ServerOptions } from './model';
import { editsTo, pathOf, rangeIn } from './positions';
import { documentSymbols } from './symbols';
import { targetAt } from './targets';

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
};

const WATCHERS = [{ globPattern: '**/*.{bb,bbappend,bbclass,inc,conf}' }, { globPattern: '**/.bblint.toml' }];

/** Answers on a connection until the editor ends it. */
export function serve(connection: Connection, options: ServerOptions): void {
  const editor = new Editor(connection, options);
  let client: ClientCapabilities = {};

  connection.onInitialize((params) => {
    const {
      capabilities = {},
      workspaceFolders,
      rootUri,
    } = params as Partial<Omit<typeof params, 'rootUri'>> & { rootUri?: string };
    const cwd = pathOf(workspaceFolders?.[0]?.uri ?? rootUri ?? '')?.replace(/(?<=.)\/$/, '');
    if (cwd !== undefined) editor.configure({ ...options, project: { ...options.project, cwd } });
    client = capabilities;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'bblint', version: manifest.version } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // If the editor refuses, changes are still found on open and save.
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }).catch(() => undefined);
  });
  connection.onDidChangeWatchedFiles(() => {
    editor.catchUp();
  });
  connection.onShutdown(() => {
    editor.stop();
  });

  connection.onDocumentFormatting(({ textDocument }) =>
    editor.answer(textDocument.uri, ({ document, path }, model) => {
      const settings = model.settingsOf(path);
      if (settings === undefined || settings.ignored) return [];
      const { text, refusal } = format(document.getText(), { ...settings.format, path });
      if (refusal?.cause === 'unproven') throw new Error(`not formatted: ${refusal.message}`);
      return text === undefined ? [] : editsTo(document, text);
    }),
  );
  connection.onCodeAction((params) =>
    editor.answer(params.textDocument.uri, ({ document, path }, model) => {
      const fixed = (): string | undefined => model.fixed(path, document.getText());
      const findings = model.lint(path)?.findings ?? [];
      return codeActions(params, { document, file: model.source(path), findings, fixed });
    }),
  );
  connection.onHover(({ textDocument, position: { line, character } }) =>
    editor.answer(textDocument.uri, ({ document, path }, model) => {
      const source = model.evaluate(path);
      const target = targetAt(source, document.offsetAt({ line, character }));
      const kind = client.textDocument?.hover?.contentFormat?.[0] ?? MarkupKind.Markdown;
      return target && { contents: hoverText(target, source, kind), range: rangeIn(document, target.range) };
    }),
  );
  connection.onDefinition(({ textDocument, position: { line, character } }) =>
    editor.answer(textDocument.uri, ({ document, path }, model) => {
      const source = model.evaluate(path);
      const target = targetAt(source, document.offsetAt({ line, character }));
      return target && definitionsOf(target, source.evaluation);
    }),
  );
  connection.onDocumentSymbol(({ textDocument: { uri } }) =>
    editor.answer(uri, ({ document, path }, model) => {
      const symbols = documentSymbols(document, model.source(path).tree);
      if (client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
      return symbols.map(({ name, kind, range }) => SymbolInformation.create(name, kind, range, uri));
    }),
  );
  connection.listen();
}

export function serveStandardStreams(options: ServerOptions): void {
  serve(createConnection(process.stdin, process.stdout), options);
}
