export interface DecodedText {
  /** Without a byte order mark, and with `\n` line ends. */
  text: string;
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
}

/** Reads text as editors save it. Returns nothing for binary data. */
export function decodeText(bytes: Uint8Array): DecodedText | undefined {
  const wide = detectUtf16(bytes);
  if (wide) return { text: normalizeText(new TextDecoder(wide).decode(bytes)), encoding: wide };
  if (bytes.includes(0)) return undefined;
  try {
    return {
      text: normalizeText(new TextDecoder('utf-8', { fatal: true }).decode(bytes)),
      encoding: 'utf-8',
    };
  } catch {
    return { text: normalizeText(decodeWindows1252(bytes)), encoding: 'windows-1252' };
  }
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

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => windowsRange.charAt(character.charCodeAt(0) - 0x80));
}
