import { md5 } from '@noble/hashes/legacy';
import { bytesToHex } from '@noble/hashes/utils';

/** 128 bits in hex, as long as Nextflow's own hashes. It tells contents apart, and guards no secret. */
export function digest(contents: string | Uint8Array): string {
  return bytesToHex(md5(contents));
}
