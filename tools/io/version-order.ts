/** Such as `.post1`, `-p2`, `+build.5` or `.x`. Any other suffix names a preview, as in Semantic Versioning. */
const followsRelease = /^(?:\+|[-._]?(?:post|patch|lts|p\d|x$))/i;

const inNaturalOrder = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** Whether a name starts with a number, with or without a `v`. */
export const isNumberedVersion = (name: string): boolean => /^v?\d/i.test(name);

function parse(name: string): { numbers: number[]; stage: number; suffix: string } {
  const [, numbers = '', suffix = ''] = /^v?(\d+(?:\.\d+)*)(.*)$/is.exec(name) ?? [];
  const stage = !suffix ? 0 : followsRelease.test(suffix) ? 1 : /^[-._]?dev/i.test(suffix) ? -2 : -1;
  return { numbers: numbers.split('.').map(Number), stage, suffix: suffix.replace(/^[-._]/, '') };
}

/** Oldest first: `v9`, `25.1.0-rc1`, `25.1`, `25.1.1`, and then names with no number, such as `stable`. */
export function compareVersions(a: string, b: string): number {
  if (!isNumberedVersion(a) || !isNumberedVersion(b))
    return Number(isNumberedVersion(b)) - Number(isNumberedVersion(a)) || inNaturalOrder(a, b);
  const [x, y] = [parse(a), parse(b)];
  for (let at = 0; at < Math.max(x.numbers.length, y.numbers.length); at++) {
    const gap = (x.numbers[at] ?? 0) - (y.numbers[at] ?? 0);
    if (gap !== 0) return gap;
  }
  return x.stage - y.stage || inNaturalOrder(x.suffix, y.suffix);
}
