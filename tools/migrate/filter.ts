import { applySeverities, Diagnostic } from '../diagnostics/index.ts';
import { decodeText } from '../io/decode.ts';
import { guessedEncoding } from '../io/read-text.ts';
import type { SourceFiles } from '../neutral/files.ts';
import type { Config } from './config.ts';
import { openManual } from './manual.ts';
import { limits } from './read/limits.ts';
import { looksConverted } from './read/myst/looks-converted.ts';
import { type ConvertedText, convertTextIn, textProject } from './text.ts';

const name = '<stdin>';

/** Converts a stream's text as a page of the working folder. */
export async function filterStream(
  input: AsyncIterable<Uint8Array>,
  config: Config & { from?: 'myst' | 'mdx' | undefined },
): Promise<ConvertedText> {
  const {
    files: folder,
    settings,
    options,
    drawing,
  } = openManual('.', { ...config, sphinx: false, sphinxLoad: undefined });
  const decoded = decodeText(await readAll(input), settings.encoding);
  if (!decoded) throw new Diagnostic('file-unreadable', 'The input is binary, not text.', { file: name });
  const { text, encoding } = decoded;
  if (encoding === 'windows-1252') folder.diagnostics.push(guessedEncoding(name));
  const files: SourceFiles = {
    readText: (path, encoding) => folder.readText(path, encoding),
    problemWith: (path) => folder.problemWith(path),
    show: (path) => (path === name ? name : folder.show(path)),
  };
  const from = config.from ?? (isConverted(text) ? 'mdx' : 'myst');
  const project = { ...textProject({ ...options, conf: settings.values, files }), drawing };
  const { mdx, diagnostics } = convertTextIn(project, text, { from, path: name });
  return { mdx, diagnostics: applySeverities([...folder.diagnostics, ...diagnostics], config.rules) };
}

function isConverted(text: string): boolean {
  try {
    return looksConverted(text);
  } catch {
    // Too deep to parse: the conversion reports that.
    return false;
  }
}

async function readAll(input: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of input) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > limits.textBytes)
      throw new Diagnostic(
        'file-too-large',
        `The input is longer than the limit of ${limits.textBytes} bytes.`,
        { file: name },
      );
  }
  return Buffer.concat(chunks);
}
