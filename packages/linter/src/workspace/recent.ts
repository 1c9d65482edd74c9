/** A cache of the few entries last made. It is a ring, as a map that is forever deleted from keeps its dead alive. */
export class Recent<Item> {
  private readonly keys: string[] = [];
  private readonly items: Item[] = [];
  private next = 0;

  constructor(private readonly size: number) {}

  get(key: string, make: () => Item): Item {
    const at = this.keys.indexOf(key);
    if (at >= 0) return this.items[at] as Item;
    const item = make();
    this.keys[this.next] = key;
    this.items[this.next] = item;
    this.next = (this.next + 1) % this.size;
    return item;
  }

  clear(): void {
    this.keys.length = this.items.length = this.next = 0;
  }
}
