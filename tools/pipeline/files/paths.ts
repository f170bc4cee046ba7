export function isRemote(path: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(path);
}

/** Removes `.`, `..` and repeated slashes. */
export function normalize(path: string): string {
  if (isRemote(path)) return path.replace(/\/+$/, '');
  if (!/(^|\/)\.{1,2}(\/|$)|\/\/|.\/$/.test(path)) return path;
  const absolute = path.startsWith('/');
  const kept: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..' && (absolute || (kept.length > 0 && kept.at(-1) !== '..'))) kept.pop();
    else if (segment !== '' && segment !== '.') kept.push(segment);
  }
  return (absolute ? '/' : '') + kept.join('/');
}

export function resolve(directory: string, path: string): string {
  return normalize(
    path.startsWith('/') || isRemote(path) || directory === '' ? path : `${directory}/${path}`,
  );
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Empty for a bare name. */
export function parentOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash === 0 ? '/' : path.slice(0, Math.max(0, slash));
}

export function contains(directory: string, path: string): boolean {
  return path === directory || path.startsWith(directory === '/' ? '/' : `${directory}/`);
}

export function relative(from: string, to: string): string {
  const [source, target] = [from.split('/').filter(Boolean), to.split('/').filter(Boolean)];
  let shared = 0;
  while (shared < source.length && source[shared] === target[shared]) shared++;
  return [...source.slice(shared).map(() => '..'), ...target.slice(shared)].join('/');
}
