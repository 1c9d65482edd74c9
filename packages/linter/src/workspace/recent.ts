/** A cache that keeps the entries last used. */
export class Recent<Key, Item> {
  private readonly items = new Map<Key, Item>();

  constructor(private readonly size: number) {}

  get(key: Key, make: () => Item): Item {
    const item = this.items.get(key) ?? make();
    this.items.delete(key);
    this.items.set(key, item);
    if (this.items.size > this.size) this.items.delete(this.items.keys().next().value as Key);
    return item;
  }

  clear(): void {
    this.items.clear();
  }
}
