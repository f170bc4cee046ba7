import { plainText } from '../../mdx/index.ts';
import type { Page } from '../../neutral/page.ts';
import { isDictionary } from '../../sphinx/python-value.ts';

function firstSentence({ tree }: Page): string | undefined {
  const first = tree.children.find(
    (node) => node.type === 'paragraph' && /\p{L}/u.test(plainText(node)) && node.position,
  );
  const words = first ? plainText(first) : '';
  const sentence =
    /^.*?(?:(?<!\b(?:e\.g|i\.e|etc|vs|cf|Dr|Mr|Mrs|Fig|\p{Lu}))[.!?](?= |$)|[。！？])/u.exec(
      words.slice(0, 1000),
    )?.[0] ?? words;
  return (
    (sentence.length > 300
      ? `${sentence.slice(0, 300).replace(/\s+\S*$|[\uD800-\uDBFF]$/, '')}…`
      : sentence) || undefined
  );
}

function metaDescription({ frontMatter: { values } }: Page): string | undefined {
  const meta = (isDictionary(values.myst) && values.myst.html_meta) || values.html_meta;
  const found = isDictionary(meta)
    ? Object.entries(meta).find(([name]) => /^description\b/.test(name))?.[1]
    : undefined;
  return typeof found === 'string' ? found : undefined;
}

/** What search engines and cards show for the page. */
export function describePage(page: Page): string | undefined {
  return metaDescription(page) ?? firstSentence(page);
}
