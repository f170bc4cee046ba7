import { readFileSync, statSync } from 'node:fs';
import { Diagnostic } from '../diagnostics/index.ts';
import { type DecodedText, decodeText } from './decode.ts';
import { describeSystemError } from './system-error.ts';

/** Reads a text file of at most `maxBytes`, or throws a `Diagnostic` that names it as `shownAs`. */
export function readText(
  file: string,
  maxBytes: number,
  shownAs: string = file,
  encoding?: string,
): DecodedText {
  const unreadable = (cause: string): Diagnostic =>
    new Diagnostic('file-unreadable', `Cannot read ${shownAs}: ${cause}.`, { file: shownAs });
  let bytes: Uint8Array;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw unreadable('it is not a regular file');
    if (stats.size > maxBytes) {
      const reason = `${shownAs} has ${stats.size} bytes, and the limit is ${maxBytes}.`;
      throw new Diagnostic('file-too-large', reason, { file: shownAs });
    }
    bytes = readFileSync(file);
  } catch (error) {
    throw error instanceof Diagnostic ? error : unreadable(describeSystemError(error));
  }
  const decoded = decodeText(bytes, encoding);
  if (!decoded) throw unreadable('it is binary, not text');
  return decoded;
}

export function guessedEncoding(file: string): Diagnostic {
  return new Diagnostic('file-encoding', 'This file is not UTF-8, and was read as Windows-1252.', { file });
}
