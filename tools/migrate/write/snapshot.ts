import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { decodeText, normalizeText } from '../../io/decode.ts';

/** What is remembered of a generated file: its text, to merge against, or else a digest. */
export type Snapshot = { text: string } | { sha256: string };

// Larger assets are data that nobody edits by hand, and would bloat the base.
const maxAssetText = 256 * 1024;

export function snapshotOf(contents: string | Uint8Array): Snapshot {
  if (typeof contents === 'string') return { text: contents };
  const isText = contents.length <= maxAssetText && isUtf8(contents) && !contents.includes(0);
  return isText ? { text: Buffer.from(contents).toString() } : { sha256: digestOf(contents) };
}

/** Empty if it has none. */
export function textIn(snapshot: Snapshot | undefined): string {
  return snapshot && 'text' in snapshot ? snapshot.text : '';
}

/** A checkout of the source on another system may have other line ends. */
export function sameSnapshot(a: Snapshot, b: Snapshot): boolean {
  return 'text' in a
    ? 'text' in b && normalizeText(a.text) === normalizeText(b.text)
    : 'sha256' in b && a.sha256 === b.sha256;
}

/** Line ends and encodings do not count as edits, since git and editors change them unasked. */
export function matchesSnapshot(bytes: Uint8Array, snapshot: Snapshot): boolean {
  if ('sha256' in snapshot) return digestOf(bytes) === snapshot.sha256;
  return Buffer.from(snapshot.text).equals(bytes) || textOf(bytes) === normalizeText(snapshot.text);
}

/** The text with `\n` line ends, or nothing for binary data. */
export function textOf(contents: string | Uint8Array): string | undefined {
  return typeof contents === 'string' ? normalizeText(contents) : decodeText(contents)?.text;
}

export function withLineEndsOf(original: Uint8Array, text: string): string {
  const [carriageReturn, lineFeed] = [0x0d, 0x0a];
  return original[original.indexOf(lineFeed) - 1] === carriageReturn ? text.replaceAll('\n', '\r\n') : text;
}

export function digestOf(contents: string | Uint8Array): string {
  return createHash('sha256').update(contents).digest('hex');
}
