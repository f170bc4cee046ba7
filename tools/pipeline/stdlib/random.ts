/** The generator that `java.util.Random` specifies, so that a seed gives the numbers that it gives in Nextflow. */
export class Random {
  #state: bigint;

  constructor(seed: number) {
    this.#state = BigInt.asUintN(48, BigInt(seed) ^ 0x5deece66dn);
  }

  nextBits(count: number): number {
    this.#state = BigInt.asUintN(48, this.#state * 0x5deece66dn + 11n);
    return Number(this.#state >> BigInt(48 - count));
  }

  nextInt(bound: number): number {
    if (Number.isInteger(Math.log2(bound))) return Math.floor((this.nextBits(31) / 2 ** 31) * bound);
    return this.nextBits(31) % bound;
  }

  nextDouble(): number {
    return (this.nextBits(26) * 2 ** 27 + this.nextBits(27)) / 2 ** 53;
  }
}
