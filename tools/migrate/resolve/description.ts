import type { Nodes, Paragraph, RootContent } from 'mdast';
import { childrenOf, plainText } from '../../mdx/index.ts';
import type { Page } from '../../neutral/page.ts';
import { isDictionary } from '../../sphinx/python-value.ts';

const longest = 300;
const sentenceEnd = /^.*?(?:(?<!\b(?:e\.g|i\.e|etc|vs|cf|Dr|Mr|Mrs|Fig|\p{Lu}))[.!?](?= |$)|[。！？])/u;
/** Stands for what words alone cannot show. */
const gap = '\uFFFC';
const leftoverMarkup = /\uFFFC|\[\^[^\]]*\]|\\[A-Za-z]+\{|\{\{|\{[\w:-]+\}`|^:{3}/;

function wordsWithGaps(node: Nodes): string {
  if (/^(?:inlineMath|icon|image|imageReference|mystRole|mystSubstitution)$/.test(node.type)) return gap;
  if (node.type === 'text' || node.type === 'inlineCode') return node.value;
  const isBreak = node.type === 'break' || (node.type === 'mdxJsxTextElement' && node.name === 'br');
  return isBreak ? ' ' : childrenOf(node).map(wordsWithGaps).join('');
}

/** The first paragraph that the author wrote as one, and the block below it. */
function firstParagraph(blocks: RootContent[]): [Paragraph, RootContent | undefined] | undefined {
  for (const [at, node] of blocks.entries()) {
    if (node.type === 'paragraph' && (node.position || node.data?.isProse) && /\p{L}/u.test(plainText(node)))
      return [node, blocks[at + 1]];
    const isDefinitions = node.type === 'definitionList' && node.kind === 'definitions';
    const inside = isDefinitions && firstParagraph(node.children.flatMap(childrenOf));
    if (inside) return inside;
  }
  return undefined;
}

/** A paragraph's first sentence, unless that leads into another block or has lost a part. */
function sentenceOf(node: Paragraph, below: RootContent | undefined): string | undefined {
  const words = wordsWithGaps(node)
    .replace(/[ \t\n]+/g, ' ')
    .trim();
  const whole = sentenceEnd.exec(words.slice(0, 1000))?.[0];
  const leadsOn =
    /[:,;：]$/.test(words) || /^(?:code|list|math|table|gridTable|container|tabSet)$/.test(below?.type ?? '');
  const sentence = whole ?? (leadsOn ? undefined : words);
  if (!sentence || leftoverMarkup.test(sentence)) return undefined;
  return sentence.length > longest
    ? `${sentence.slice(0, longest).replace(/\s+\S*$|[\uD800-\uDBFF]$/, '')}…`
    : sentence;
}

/** A later paragraph would lean on the one before it, so only the first is tried. */
function firstSentence({ tree }: Page): string | undefined {
  const first = firstParagraph(tree.children);
  return first && sentenceOf(...first);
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
  return page.recorded?.description ?? metaDescription(page) ?? firstSentence(page);
}
