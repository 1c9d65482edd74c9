import { causeOf, type Finding } from '@bblint/linter';
import { MessageType, ShowMessageNotification, TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { UsageError } from '../terminal';
import { toDiagnostic } from './diagnostics';
import { Model, type ServerOptions } from './model';
import { pathOf } from './positions';
import { Schedule } from './schedule';

/** An open file. */
export interface Open {
  readonly document: TextDocument;
  readonly path: string;
}

/** How long after the last edit or request the disk is looked at again. */
const IDLE_MS = 1000;
const MOST_REMEMBERED_MESSAGES = 100;

/** The library would take anything for a text, and one bad document would then fail the files that read it. */
function createDocument(uri: string, language: string, version: number, text: unknown): TextDocument {
  if (typeof text !== 'string') throw new TypeError(`the text of ${uri} is not a string`);
  return TextDocument.create(uri, language, version, text);
}

/** Keeps the model in step with the editor and the disk, and the editor's diagnostics in step with the model. */
export class Editor {
  private readonly documents = new TextDocuments({ ...TextDocument, create: createDocument });
  private readonly schedule = new Schedule((uri) => {
    this.publish(uri);
  });
  private readonly unsynced = new Set<TextDocument>();
  /** The last diagnostics sent for each file, with its version. */
  private readonly published = new Map<string, string>();
  private readonly said = new Set<string>();
  private idle: NodeJS.Timeout | undefined;
  private model: Model;

  constructor(
    private readonly connection: Connection,
    options: ServerOptions,
  ) {
    const { documents, schedule } = this;
    this.model = new Model(options);
    documents.onDidOpen(({ document }) => {
      this.published.delete(document.uri);
      this.catchUp();
    });
    documents.onDidChangeContent(({ document }) => {
      this.unsynced.add(document);
      schedule.add(document.uri, documents.keys());
      this.catchUpWhenIdle();
    });
    documents.onDidSave(() => {
      this.catchUp();
    });
    documents.onDidClose(({ document }) => {
      const { uri } = document;
      const path = pathOf(uri);
      this.unsynced.delete(document);
      this.published.delete(uri);
      schedule.forget(uri);
      if (path !== undefined) this.model.close(path);
      this.send(connection.sendDiagnostics({ uri, diagnostics: [] }));
      schedule.add(undefined, documents.keys());
    });
    documents.listen(connection);
  }

  /** For when the editor has named its folder. No file is open yet. */
  configure(options: ServerOptions): void {
    this.model = new Model(options);
  }

  /** A message cannot be sent once the editor has gone, and then nobody misses it. */
  private send(sending: Promise<void>): void {
    sending.catch(() => undefined);
  }

  private sayOnce(type: MessageType, message: string): void {
    if (this.said.has(message) || this.said.size >= MOST_REMEMBERED_MESSAGES) return;
    this.said.add(message);
    this.send(this.connection.sendNotification(ShowMessageNotification.type, { type, message }));
  }

  catchUp(): void {
    clearTimeout(this.idle);
    if (this.model.catchUp()) this.schedule.add(undefined, this.documents.keys());
  }

  private catchUpWhenIdle(): void {
    clearTimeout(this.idle);
    this.idle = setTimeout(() => {
      this.catchUp();
    }, IDLE_MS);
  }

  /** Gives `undefined` if the file is not open or not metadata, or if the work fails, which the user is told. */
  withFile<Result>(uri: string, work: (open: Open, model: Model) => Result): Result | undefined {
    const { model, unsynced } = this;
    const [document, path] = [this.documents.get(uri), pathOf(uri)];
    if (document === undefined || path === undefined) return undefined;
    try {
      for (const edited of unsynced) {
        unsynced.delete(edited);
        const editedPath = pathOf(edited.uri);
        if (editedPath !== undefined) model.edit(editedPath, edited.getText());
      }
      return model.settingsOf(path) && work({ document, path }, model);
    } catch (error) {
      const message = error instanceof UsageError ? error.message : `internal error in ${path}: ${causeOf(error)}`;
      this.sayOnce(MessageType.Error, `bblint: ${message}`);
      return undefined;
    }
  }

  /** As `withFile`, for what the user asks for. */
  answer<Result>(uri: string, work: (open: Open, model: Model) => Result): Result | null {
    this.catchUpWhenIdle();
    return this.withFile(uri, work) ?? null;
  }

  private check({ path, document }: Open, model: Model): readonly Finding[] {
    const { findings = [], problems = [] } = model.lint(path) ?? {};
    for (const problem of problems) this.sayOnce(MessageType.Error, `bblint: ${path}: ${problem}`);
    if (!this.published.has(document.uri)) for (const text of model.notesOn(path)) this.sayOnce(MessageType.Info, text);
    return findings;
  }

  private publish(uri: string): void {
    const version = this.documents.get(uri)?.version;
    if (version === undefined) return;
    const diagnostics = this.withFile(uri, (open, model) => this.check(open, model).map(toDiagnostic)) ?? [];
    const summary = JSON.stringify([version, diagnostics]);
    if (this.published.get(uri) === summary) return;
    this.published.set(uri, summary);
    this.send(this.connection.sendDiagnostics({ uri, version, diagnostics }));
  }

  stop(): void {
    clearTimeout(this.idle);
    this.schedule.stop();
  }
}
