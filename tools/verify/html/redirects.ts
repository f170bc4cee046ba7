import { splitUrl } from '../url.ts';

/** A line of a `_redirects` file. `from` is decoded, and may end with `*`. */
export interface Rule {
  from: string;
  to: string;
}

export function parseRules(text: string): Rule[] {
  return text.split('\n').flatMap((line) => {
    const [from = '', to, status = '301'] = line.trim().split(/\s+/);
    return to && from.startsWith('/') && /^(200|30)/.test(status)
      ? { from: splitUrl(from).pathname, to }
      : [];
  });
}

/** Where the first rule that matches sends a path. */
export function applyRules(rules: Rule[], pathname: string): string | undefined {
  const rule = rules.find(({ from }) =>
    from.endsWith('*') ? pathname.startsWith(from.slice(0, -1)) : from === pathname,
  );
  const splat = pathname.slice((rule?.from.length ?? 0) - 1);
  return rule?.to.replace(':splat', () => splat.split('/').map(encodeURIComponent).join('/'));
}
