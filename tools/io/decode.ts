export interface DecodedText {
  /** Without a byte order mark, and with `\n` line ends. */
  text: string;
  /** `windows-1252` is only ever a guess. */
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'declared' | 'windows-1252';
}

/** Reads text as editors save it, and as Python's codec `declared` if it is no Unicode. Nothing means binary data. */
export function decodeText(bytes: Uint8Array, declared?: string): DecodedText | undefined {
  const wide = detectUtf16(bytes);
  if (wide) return { text: normalizeText(new TextDecoder(wide).decode(bytes)), encoding: wide };
  if (bytes.includes(0)) return undefined;
  const unicode = decodeAs('utf-8', bytes);
  if (unicode !== undefined) return { text: normalizeText(unicode), encoding: 'utf-8' };
  const legacy = declared === undefined ? undefined : decodeAs(labelOf(declared), bytes);
  if (legacy !== undefined) return { text: normalizeText(legacy), encoding: 'declared' };
  return { text: normalizeText(decodeMixed(bytes)), encoding: 'windows-1252' };
}

/** Nothing means that the encoding is unknown, or that the bytes are not in it. */
function decodeAs(label: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    return decoder.encoding === 'windows-1252' ? fromLatin1(decoder.decode(bytes)) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

const labels = new Map([
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['cp874', 'windows-874'],
  ['mac-roman', 'macintosh'],
]);

/** The web's name for one of Python's codecs. */
function labelOf(codec: string): string {
  const name = codec.trim().toLowerCase().replaceAll('_', '-');
  return labels.get(name) ?? name.replace(/^latin-/, 'latin');
}

export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

function detectUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, mostly-ASCII text gives itself away by a zero in every other byte.
  const sample = bytes.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, at) => !byte && at % 2 === parity).length;
  if (bytes.length % 2 || !sample.includes(0)) return undefined;
  if (zeros(0) === 0 && zeros(1) > sample.length / 4) return 'utf-16le';
  if (zeros(1) === 0 && zeros(0) > sample.length / 4) return 'utf-16be';
  return undefined;
}

// Node 20's TextDecoder reads Windows-1252 as Latin-1, which loses these 32 places.
const windowsRange = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function fromLatin1(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (character) => windowsRange.charAt(character.charCodeAt(0) - 0x80));
}

/** One pasted byte must not garble the rest of a file, so each run of high bytes that is UTF-8 is read as that. */
function decodeMixed(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes).replace(/[^\0-\x7f]+/g, (run, at: number) => {
    // A lone high byte is never UTF-8, and finding that out by an exception is slow.
    const unicode = run.length > 1 ? decodeAs('utf-8', bytes.subarray(at, at + run.length)) : undefined;
    return unicode ?? fromLatin1(run);
  });
}
