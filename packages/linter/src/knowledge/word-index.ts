const WORD = /\w+/g;

/** Where each word of a long text starts, so that looking for thousands of names does not read it thousands of times. */
export class WordIndex {
  /** `A_b_c` is also listed under `A` and `A_b`. */
  private readonly starts = new Map<string, number[]>();

  constructor(private readonly source: string) {
    for (const { 0: word, index } of source.matchAll(WORD)) {
      for (let end = word.length; end > 0; end = word.lastIndexOf('_', end - 1)) {
        const key = word.slice(0, end);
        if (!this.starts.get(key)?.push(index)) this.starts.set(key, [index]);
      }
    }
  }

  /** Each place where the text stands with no word character before it, and none but an underscore after it. */
  placesOf(text: string): number[] {
    const words = [...text.matchAll(WORD)].map(({ 0: word, index }) => ({
      index,
      starts: this.starts.get(word) ?? [],
    }));
    const [rarest] = words.sort((a, b) => a.starts.length - b.starts.length);
    const places = rarest?.starts.map((start) => start - rarest.index) ?? [];
    return places.filter((place) => place >= 0 && this.source.startsWith(text, place));
  }
}
