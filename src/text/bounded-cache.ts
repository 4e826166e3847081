/** What has been made of each text. It starts afresh when it is full, which costs less than tracking use. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get(text: string): Value | undefined {
    return this.entries.get(text);
  }

  set(text: string, value: Value): void {
    if (this.entries.size >= this.capacity) this.entries.clear();
    this.entries.set(text, value);
  }
}
