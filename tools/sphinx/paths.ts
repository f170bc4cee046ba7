// Paths here are POSIX and relative to the docs folder, on every platform and in a browser.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its dot and in lower case, or empty. */
export function extensionOf(path: string): string {
  return /(?<=[^/])\.[^./]+$/.exec(path)?.[0].toLowerCase() ?? '';
}

/** Resolves a path that is written in the file `from`. As in Sphinx, a leading slash is the docs folder. */
export function resolvePath(from: string, path: string): string {
  const resolved: string[] = [];
  for (const part of `${path.startsWith('/') ? '' : folderOf(from)}/${path}`.split('/')) {
    if (part === '..' && resolved.length > 0 && resolved.at(-1) !== '..') resolved.pop();
    else if (part !== '.' && part !== '') resolved.push(part);
  }
  return resolved.join('/');
}

/** Sphinx's name for the page at a path from the docs folder, with or without its suffix. */
export function documentName(path: string, { suffixes }: { suffixes: Map<string, string> }): string {
  const suffix = [...suffixes.keys()].find((each) => path.endsWith(each)) ?? '';
  return resolvePath('', path.slice(0, path.length - suffix.length)).normalize('NFC');
}

/** How the file `from` refers to `to`, starting with `./` or `../`. */
export function relativePath(from: string, to: string): string {
  const here = folderOf(from).split('/').filter(Boolean);
  const there = to.split('/');
  let shared = 0;
  while (shared < here.length && shared < there.length - 1 && here[shared] === there[shared]) shared++;
  const path = '../'.repeat(here.length - shared) + there.slice(shared).join('/');
  return path.startsWith('../') ? path : `./${path}`;
}

/** Sphinx's glob, in which only `**` crosses a slash. */
export function globPattern(glob: string): RegExp {
  const source = glob.replace(/\*\*|\[!?[^\]]+\]|[^\w/]/g, (part) => {
    if (part.length > 2) return part.replace(/\\/g, '\\\\').replace(/^\[!/, '[^/');
    return { '**': '.*', '*': '[^/]*', '?': '[^/]' }[part] ?? (/[!-~]/.test(part) ? `\\${part}` : part);
  });
  try {
    return new RegExp(`^${source}$`);
  } catch {
    // A backwards range, which matches nothing.
    return /$./;
  }
}

export function hasScheme(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Percent-encodes only what would end or bend a link, so that names stay readable. */
export function encodePath(path: string): string {
  return path.replace(/[\0- %#?<>\\"]/g, encodeURIComponent);
}

export function decodePath(url: string): string {
  return url.replace(/(?:%[\da-f]{2})+/gi, (bytes) => {
    try {
      return decodeURIComponent(bytes);
    } catch {
      return bytes;
    }
  });
}
