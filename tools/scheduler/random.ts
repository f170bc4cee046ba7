/**
 * A number in [0, 1) that depends only on its keys. Unlike a generator it has no state, so a draw is the same
 * in whichever order requests arrive. The mixing steps are MurmurHash3's finalizer.
 */
export function draw(...keys: number[]): number {
  let state = 0;
  for (const key of keys) state = mix(mix(state ^ key) ^ (key / 2 ** 32));
  return (state >>> 0) / 2 ** 32;
}

function mix(input: number): number {
  let bits = input + 0x9e3779b9;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
