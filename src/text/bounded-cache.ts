/** While a third of the lookups miss, only one in this many values is kept. It is a prime, so as not to suit any loop. */
const SAMPLING = 17;

/**
 * What has been made of each text. It starts afresh when it is full, which costs less than tracking use.
 * Keeping a value that is never asked for again costs more than making it, since the collector must move it.
 */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();
  private hits = 0;
  private misses = 0;
  private isSampling = false;

  constructor(private readonly capacity: number) {}

  get(text: string): Value | undefined {
    const value = this.entries.get(text);
    if (value !== undefined) this.hits++;
    return value;
  }

  set(text: string, value: Value): void {
    if (++this.misses === this.capacity) {
      this.isSampling = this.hits < this.misses * 2;
      this.hits = this.misses = 0;
    }
    if (this.isSampling && this.misses % SAMPLING !== 0) return;
    if (this.entries.size >= this.capacity) this.entries.clear();
    this.entries.set(text, value);
  }
}
