/** The part of `node:zlib` that the task shell's `gzip`, `gunzip` and `zcat` import. */
import { Buffer } from 'buffer/index.js';
import { type DeflateOptions, Gunzip, gzipSync as gzip } from 'fflate';

// Those commands also expect Node's global. The rest of the shell looks before it uses it.
(globalThis as { Buffer?: unknown }).Buffer ??= Buffer;

export const constants = { Z_BEST_SPEED: 1, Z_BEST_COMPRESSION: 9, Z_DEFAULT_COMPRESSION: -1 };

// A slice of this size unpacks to about 4 MB at most, so the limit is checked in time.
const sliceBytes = 4096;

export function gzipSync(data: Uint8Array, { level = -1 }: { level?: number } = {}): Uint8Array {
  return gzip(data, { level: (level < 0 ? 6 : level) as DeflateOptions['level'], mtime: 0 });
}

export function gunzipSync(data: Uint8Array, { maxOutputLength = Infinity } = {}): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((part) => {
    length += part.length;
    if (length > maxOutputLength) throw new RangeError(`The output is over ${maxOutputLength} bytes.`);
    parts.push(part);
  });
  for (let start = 0; start < data.length; start += sliceBytes) {
    stream.push(data.subarray(start, start + sliceBytes), start + sliceBytes >= data.length);
  }
  const whole = new Uint8Array(length);
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
