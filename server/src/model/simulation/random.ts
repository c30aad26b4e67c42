const GOLDEN_RATIO = 0x9e3779b9;

/** A 32-bit SplitMix generator: a counter passed through the MurmurHash3 finalizer. */
export class Random {
  private state = 0;

  constructor(seed: number) {
    this.state = seed | 0;
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    return (this.nextBits() >>> 0) / 2 ** 32;
  }

  /** A wait of whole seconds, at least one, that is equally likely to end in any of them. */
  seconds(mean: number): number {
    return mean > 1 ? 1 + Math.floor(Math.log1p(-this.next()) / Math.log1p(-1 / mean)) : 1;
  }

  /** A separate stream, so that what one process draws does not depend on how the others fare. */
  fork(): Random {
    return new Random(this.nextBits());
  }

  private nextBits(): number {
    this.state = (this.state + GOLDEN_RATIO) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return bits ^ (bits >>> 16);
  }
}
