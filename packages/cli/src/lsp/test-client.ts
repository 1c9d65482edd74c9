import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type ClientCapabilities,
  type MessageConnection,
  type Position,
  type PublishDiagnosticsParams,
  type TextEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { folderWith } from '../test-run';
import { uriOf } from './positions';
import { serve } from './server';

/** An editor that talks to a server in this process, over the real protocol. Files go by their paths in `root`. */
export class TestClient {
  readonly root: string;
  readonly messages: string[] = [];
  /** What the server reads. */
  readonly input = new PassThrough();
  readonly connection: MessageConnection;
  private readonly documents = new Map<string, TextDocument>();
  private readonly waiting = new Map<string, (params: PublishDiagnosticsParams) => void>();

  constructor(files: Readonly<Record<string, string>>) {
    this.root = folderWith(files);
    const output = new PassThrough();
    const reader = new StreamMessageReader(this.input);
    serve(createConnection(reader, new StreamMessageWriter(output)), { project: { cwd: '/' } });
    this.connection = createMessageConnection(output, this.input);
    this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.waiting.get(params.uri)?.(params);
    });
    this.connection.onNotification('window/showMessage', ({ message }: { message: string }) => {
      this.messages.push(message);
    });
    this.connection.listen();
  }

  async start(capabilities: ClientCapabilities = {}): Promise<this> {
    await this.connection.sendRequest('initialize', { processId: null, rootUri: uriOf(this.root), capabilities });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  uri(name: string): string {
    return uriOf(join(this.root, name));
  }

  private document(name: string): TextDocument {
    const document = this.documents.get(name);
    if (document === undefined) throw new Error(`${name} is not open`);
    return document;
  }

  /** The next diagnostics to arrive for a file. */
  next(name: string): Promise<PublishDiagnosticsParams['diagnostics']> {
    return new Promise((done) => {
      this.waiting.set(this.uri(name), ({ diagnostics }) => {
        done(diagnostics);
      });
    });
  }

  /** Sends a notification about a file, and waits for the diagnostics of `watched`. */
  async tell(method: string, name: string, more: object = {}, watched = name): ReturnType<TestClient['next']> {
    const next = this.next(watched);
    await this.connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      ...more,
    });
    return next;
  }

  open(name: string, text = readFileSync(join(this.root, name), 'utf8')): ReturnType<TestClient['next']> {
    const textDocument = { uri: this.uri(name), languageId: 'bitbake', version: 1, text };
    this.documents.set(name, TextDocument.create(textDocument.uri, 'bitbake', 1, text));
    return this.tell('didOpen', name, { textDocument });
  }

  /** Replaces the first `old` in a file, by an incremental change. */
  replace(name: string, old: string, text: string, watched = name): ReturnType<TestClient['next']> {
    const document = this.document(name);
    const range = { start: this.position(name, old), end: this.position(name, old, old.length) };
    const { uri, version } = TextDocument.update(document, [{ range, text }], document.version + 1);
    return this.tell('didChange', name, { textDocument: { uri, version }, contentChanges: [{ range, text }] }, watched);
  }

  position(name: string, needle: string, shift = 0): Position {
    const document = this.document(name);
    return document.positionAt(document.getText().indexOf(needle) + shift);
  }

  ask(method: string, name: string, more: object = {}): Promise<unknown> {
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, ...more });
  }

  edited(name: string, edits: TextEdit[]): string {
    return TextDocument.applyEdits(this.document(name), edits);
  }

  async stop(): Promise<void> {
    await this.connection.sendRequest('shutdown');
    this.connection.dispose();
  }
}
