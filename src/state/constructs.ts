/** The constructs being run or read, as `%_` shows them. */

export interface OpenConstruct {
  readonly name: string;
  readonly outer: OpenConstruct | undefined;
}

/** One place where a construct opens. It mostly opens within the same others, and then allocates nothing. */
export class Construct {
  private last: OpenConstruct;

  constructor(name: string) {
    this.last = { name, outer: undefined };
  }

  openWithin(outer: OpenConstruct | undefined): OpenConstruct {
    return this.last.outer === outer ? this.last : this.last = { name: this.last.name, outer };
  }
}

/** Outermost first. */
export function constructNames(innermost: OpenConstruct | undefined): string[] {
  const names = [];
  for (let open = innermost; open !== undefined; open = open.outer) names.push(open.name);
  return names.reverse();
}
