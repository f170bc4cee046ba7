import { keepTime } from '../limits.ts';

const [first, second] = [0x87c37b91114253d5n, 0x4cf5ad432745937fn];

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (wrap(value) >> (64n - bits));

function finish(state: bigint): bigint {
  const spread = (value: bigint): bigint => wrap(value) ^ (wrap(value) >> 33n);
  return spread(spread(spread(state) * 0xff51afd7ed558ccdn) * 0xc4ceb9fe1a85ec53n);
}

/** The first half of a string's 128-bit MurmurHash3, by which Nextflow orders strings under `sort: 'hash'`. */
export function murmur(text: string): bigint {
  const word = (at: number): bigint =>
    [3, 2, 1, 0].reduce((bits, unit) => (bits << 16n) | BigInt(text.charCodeAt(at + unit) || 0), 0n);
  let [low, high] = [0n, 0n];
  for (let at = 0; at < text.length; at += 8) {
    keepTime();
    const isWhole = at + 8 <= text.length;
    low ^= wrap(rotate(word(at) * first, 31n) * second);
    if (isWhole) low = wrap((rotate(low, 27n) + high) * 5n + 0x52dce729n);
    high ^= wrap(rotate(word(at + 4) * second, 33n) * first);
    if (isWhole) high = wrap((rotate(high, 31n) + low) * 5n + 0x38495ab5n);
  }
  const length = BigInt(2 * text.length);
  const sum = (low ^ length) + (high ^ length);
  return BigInt.asIntN(64, finish(sum) + finish(sum + (high ^ length)));
}
