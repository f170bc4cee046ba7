// A page on disk may hold conflict markers, or not compile, so its references are found by their spelling.
// That is safe because one is only ever changed if it names a file that the site has or had.
import path from 'node:path';
import { decodePath, encodePath, hasScheme, relativePath } from '../../sphinx/paths.ts';

export const isPage = (file: string): boolean => /\.mdx?$/.test(file);

const codeSpan = /(?<!`)(?<ticks>`+)(?!`).*?(?<!`)\k<ticks>(?!`)/;
const inLink = /(?<=\]\(|^\s*\[[^\]^][^\]]*\]:\s+)(?<link>(?:\\.|\([^\s()]*\)|[^\s()<>#?\\])+)/;
const inBrackets = /(?<=\]\(<|\]:\s+<)(?<bracketed>[^<>#?]+)/;
const inScript =
  /(?<=(?:require\(|^import\b.*\s)(?<quote>['"])(?:!![\w-]+!)?)(?<script>\.\.?\/.*?)(?=\k<quote>)/;
const reference = new RegExp(
  [codeSpan, inLink, inBrackets, inScript].map(({ source }) => source).join('|'),
  'g',
);

/** Replaces each relative path that a page names outside code. `replace` takes and gives a plain path. */
function mapReferences(text: string, replace: (written: string) => string | undefined): string {
  let fence: string | undefined;
  const mapLine = (line: string): string => {
    const [, marker, rest] = /^[\s>]*(?:[-*+] +|\d+[.)] +)?(`{3,}(?!.*`)|~{3,})(.*)/.exec(line) ?? [];
    if (marker && !fence) fence = marker;
    else if (fence && marker?.startsWith(fence) && !rest?.trim()) fence = undefined;
    if (fence || marker || !/\]\(|\]:|\.\//.test(line)) return line;
    return line.replace(reference, (found, ...details) => {
      const { ticks, script } = details.at(-1);
      if (ticks || hasScheme(found) || found.startsWith('/')) return found;
      const written = found.replace(/\\(\W)/g, '$1');
      const replaced = replace(script ? written : decodePath(written));
      if (replaced === undefined) return found;
      return script ? replaced.replace(/['"]/g, '\\$&') : encodePath(replaced).replace(/[()]/g, '\\$&');
    });
  };
  return text.split('\n').map(mapLine).join('\n');
}

const resolve = (page: string, written: string): string => path.posix.join(path.posix.dirname(page), written);

/** The files that the page `file` links to, shows or imports. */
export function referencesOf(text: string, file: string): string[] {
  const files: string[] = [];
  mapReferences(text, (written) => void files.push(resolve(file, written)));
  return files;
}

export function assetsOf(text: string, file: string): string[] {
  return referencesOf(text, file).filter((target) => !isPage(target));
}

/**
 * Makes a page's references right for its place `to`. They were written for one of the places `from`.
 * `placeOf` tells where a file is going, and nothing for one that is not known.
 */
export function relink(
  text: string,
  from: string[],
  to: string,
  placeOf: (file: string) => string | undefined,
): string {
  return mapReferences(text, (written) => {
    const target = from.map((page) => placeOf(resolve(page, written))).find(Boolean);
    return target && target !== resolve(to, written) ? relativePath(to, target) : undefined;
  });
}
