import { Gunzip, gzipSync } from 'fflate';
import { fail, PipelineError } from '../errors.ts';
import { checkStringLength } from '../limits.ts';

const sliceSize = 4096;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function gzip(bytes: Uint8Array): Uint8Array {
  return gzipSync(bytes, { mtime: 0 });
}

/** A slice at a time, so that a small file cannot unpack to more than a string may hold. */
export function gunzip(bytes: Uint8Array, name: string): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    size += part.length;
    checkStringLength(size);
    parts.push(part);
  });
  try {
    for (let at = 0; at < bytes.length; at += sliceSize) {
      stream.push(bytes.subarray(at, at + sliceSize), at + sliceSize >= bytes.length);
    }
  } catch (error) {
    if (error instanceof PipelineError) throw error;
    fail(`${name} is not a whole gzip file.`);
  }
  return concatenate(parts);
}

export function concatenate(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
