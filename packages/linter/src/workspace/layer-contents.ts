import { byName, type Files } from './files';
import type { Layer } from './layers';
import { Mentions } from './mentions';
import { isMetadata } from './payload';
import { walk } from './walk';

/** The files of one layer. Nothing is listed or read until it is asked for. */
export class LayerContents {
  private knownPaths: readonly string[] | undefined;
  private knownMentions: Mentions | undefined;

  constructor(
    private readonly files: Files,
    readonly layer: Layer,
  ) {}

  /** Every file with an ending that BitBake knows, sorted. Payload is among them. */
  get paths(): readonly string[] {
    return (this.knownPaths ??= walk(this.files, this.layer.root, this.layer.depth).sort(byName));
  }

  get mentions(): Mentions {
    return (this.knownMentions ??= new Mentions(this.files, this.layer.root, this.paths));
  }

  isMetadata(path: string): boolean {
    return isMetadata(this.files, this.layer, path, () => this.mentions.isIncluded(path));
  }

  forget(path: string): void {
    this.knownMentions?.update(path);
  }
}
