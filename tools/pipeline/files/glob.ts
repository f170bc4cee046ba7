import { fail } from '../errors.ts';
import type { Options } from '../values/args.ts';
import { Pattern } from '../values/regex.ts';
import type { FileSystem } from './file-system.ts';
import { parentOf, resolve } from './paths.ts';

export const globOptions = ['followLinks', 'glob', 'hidden', 'maxDepth', 'type'];

const wildcard = /(?<!\\)(?:[*?]|\{.*,.*\}|\[.+\])/;
const deepest = 32;

export function isGlob(pattern: string): boolean {
  return wildcard.test(pattern);
}

export function unescapeGlob(pattern: string): string {
  return pattern.replace(/\\([*?[\]{}])/g, '$1');
}

/** The regular expression for a glob, in which `*` stays within a folder and `**` crosses folders. */
export function globSource(glob: string): string {
  let depth = 0;
  return glob.replace(/\\(.)|\*\*|\[!?[^\]]+\]|[^\w/]/gu, (token, escaped: string | undefined) => {
    if (token === '**') return '.*';
    if (token === '*' || token === '?') return token === '*' ? '[^/]*' : '[^/]';
    if (token.length > 2 && token.startsWith('[')) return token.replace('[!', '[^');
    if ((token === '{' && glob.includes('}')) || (token === '}' && depth > 0)) {
      depth += token === '{' ? 1 : -1;
      return token === '{' ? '(?:' : ')';
    }
    if (depth > 0 && token === ',') return '|';
    return (escaped ?? token).replace(/[.*+?^${}()|[\]\\]/, '\\$&');
  });
}

export function matchesGlob(glob: string, path: string): boolean {
  return new Pattern(globSource(glob)).matchWhole(path) !== undefined;
}

/** The folder before a glob's first wildcard, and the rest. */
export function splitGlob(directory: string, glob: string): { base: string; rest: string } {
  const head = glob.slice(0, Math.max(0, glob.search(wildcard)));
  return { base: resolve(directory, parentOf(head)), rest: glob.slice(head.lastIndexOf('/') + 1) };
}

/** The absolute paths that match, in order. */
export function expandGlob(
  files: FileSystem,
  directory: string,
  glob: string,
  options: Options,
  defaultType: string,
): string[] {
  const type = options.text('type') ?? defaultType;
  if (!['file', 'dir', 'any'].includes(type))
    fail(`The type must be 'file', 'dir' or 'any', but is '${type}'.`);
  const { base, rest } = splitGlob(directory, glob.replace(/\/+$/, ''));
  const hidden = options.flag('hidden', /(?:^|\/)\./.test(rest));
  const maxDepth = options.count('maxDepth') ?? (rest.includes('**') ? deepest : rest.split('/').length - 1);
  const pattern = new Pattern(globSource(rest));
  const search = (folder: string, prefix: string, depth: number): string[] =>
    files.list(folder).flatMap((name) => {
      if (name.startsWith('.') && !hidden) return [];
      const path = resolve(folder, name);
      const isFolder = files.kind(path) === 'directory';
      const wanted = (type === 'any' || isFolder === (type === 'dir')) && pattern.matchWhole(prefix + name);
      return [
        ...(wanted ? [path] : []),
        ...(isFolder && depth < maxDepth ? search(path, `${prefix}${name}/`, depth + 1) : []),
      ];
    });
  return files.kind(base) === 'directory' ? search(base, '', 0) : [];
}
