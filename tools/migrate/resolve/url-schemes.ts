import type { PhrasingContent } from 'mdast';
import { text } from '../../mdx/build.ts';
import { isDictionary } from '../../sphinx/python-value.ts';
import type { Settings } from '../../sphinx/settings.ts';

/** The address and the words that `myst_url_schemes` gives a link such as `wiki:Cat#Diet`. */
export function expandScheme(
  uri: string,
  { urlSchemes }: Settings,
): { url: string; words: PhrasingContent[] | undefined } | undefined {
  const [, scheme = '', netloc = '', path = '', query = '', fragment = ''] =
    /^([^:/]+):(?:\/\/([^/?#]*))?([^?#]*)\??([^#]*)#?(.*)$/s.exec(uri) ?? [];
  const rule = Object.hasOwn(urlSchemes, scheme) ? urlSchemes[scheme] : undefined;
  const { url, title } = isDictionary(rule) ? rule : { url: rule, title: undefined };
  if (typeof url !== 'string') return undefined;
  const parts = new Map(Object.entries({ uri, scheme, netloc, path, query, fragment }));
  const fill = (template: string): string =>
    template.replace(/\{\{\s*(\w+)\s*\}\}/g, (_, name) => parts.get(name) ?? '');
  return {
    url: fill(url).replace(/#$/, ''),
    words: typeof title === 'string' ? [text(fill(title))] : undefined,
  };
}
