/** `RANDOM`. A seed gives the same sequence as in zsh, which takes the low bits of glibc's `rand`. */
import type { Integer } from "../../text/number.ts";
import { journal, recordUndo } from "../journal.ts";
import type { Accessor } from "../parameter.ts";

/** An additive generator: each term is the sum of those that lie `LONG_LAG` and `SHORT_LAG` back. */
const LONG_LAG = 31;
const SHORT_LAG = 3;
const DISCARDED_TERMS = 310;

class Generator {
  epoch = journal.epoch;

  /** `terms` is a ring of the latest terms, filled when the first number is drawn. */
  constructor(private readonly seed: number, private terms?: Int32Array, private count = 0) {}

  copy(): Generator {
    return new Generator(this.seed, this.terms?.slice(), this.count);
  }

  next(): number {
    const terms = this.terms ?? this.warmUp();
    const place = (this.count + SHORT_LAG) % LONG_LAG;
    terms[place] += terms[this.count];
    this.count = (this.count + 1) % LONG_LAG;
    return terms[place] >>> 1;
  }

  private warmUp(): Int32Array {
    const terms = this.terms = new Int32Array(LONG_LAG);
    const modulus = 2 ** 31 - 1;
    terms[0] = this.seed || 1;
    for (let index = 1; index < LONG_LAG; index++) {
      terms[index] = (16807 * terms[index - 1] % modulus + modulus) % modulus;
    }
    for (let count = 0; count < DISCARDED_TERMS; count++) this.next();
    return terms;
  }
}

let generator = new Generator(Math.random() * 2 ** 32 | 0);

function replaceGenerator(next: Generator): void {
  const earlier = generator;
  if (journal.epoch !== 0) recordUndo(() => generator = earlier);
  generator = next;
}

/** All 31 bits of the next term. */
export function nextRandom(): number {
  // What a subshell draws must not advance the parent's sequence.
  if (journal.epoch !== 0 && generator.epoch !== journal.epoch) replaceGenerator(generator.copy());
  return generator.next();
}

export const random: Accessor<Integer> = {
  get: () => nextRandom() & 0x7fff,
  set: (seed) => replaceGenerator(new Generator(Number(BigInt.asIntN(32, BigInt(seed))))),
  journalled: true,
};
