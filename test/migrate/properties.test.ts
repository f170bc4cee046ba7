import fc from 'fast-check';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { convertText } from '../../tools/index.ts';
import { walk } from '../../tools/mdx/index.ts';
import { mystExtensions } from '../../tools/myst/index.ts';
import { documents, markdownSoup, mystSoup, wordsIn } from './support/arbitraries.ts';
import { renderMdx } from './support/render.ts';
import { shownIn } from './support/shown.ts';

// To search further: PROPERTY_SEED=7 PROPERTY_RUNS=20000 npx vitest run test/migrate/properties
const runs = {
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 300),
};
const settings = fc.constantFrom(
  undefined,
  { myst_enable_extensions: [] },
  { myst_enable_extensions: mystExtensions },
);
/** Comments, and what Sphinx's HTML leaves out, stay in a comment. */
const hidesWords = /%|\+\+\+|<!--|\{raw\}|<img|<a /;
/** A fence's language, a definition that nothing uses and a label are not for the reader. */
const showsNoWords = /\]:|\)=$/m;
const definitions = fc.constantFrom('headings', 'bold', 'list', 'dl');

describe('any input', { timeout: runs.numRuns * 400 }, () => {
  // React remarks on the unknown tags and attributes of random HTML.
  beforeAll(() => void vi.spyOn(console, 'error').mockImplementation(() => undefined));

  test('gives MDX that compiles and renders, shows each word, and runs nothing', async () => {
    const canary = vi.fn();
    vi.stubGlobal('canary', canary);
    await fc.assert(
      fc.asyncProperty(mystSoup, settings, async (myst, conf) => {
        const { mdx } = convertText(myst, { conf });
        const html = await renderMdx(mdx);
        expect(canary).not.toHaveBeenCalled();
        expect(html).not.toMatch(/<script|<[^>"]* on\w+=|href="javascript:/i);
        const commented = hidesWords.test(myst) ? (mdx.match(/\{\/\*[\s\S]*?\*\/\}/g) ?? []) : [];
        const lost = wordsIn(myst).filter(
          (word) => ![html, ...commented].some((text) => text.includes(word)),
        );
        expect(showsNoWords.test(myst) ? [] : lost).toEqual([]);
      }),
      runs,
    );
  });

  test('shows the text and code that CommonMark shows', async () => {
    await fc.assert(
      fc.asyncProperty(markdownSoup, async (markdown) => {
        let text = '';
        walk(fromMarkdown(markdown), (node) => {
          if (node.type === 'text' || node.type === 'inlineCode' || node.type === 'code') text += node.value;
          // HTML has rules of its own, and an empty link is given words.
          fc.pre(node.type !== 'html' && !(node.type === 'link' && node.children.length === 0));
        });
        const { mdx } = convertText(markdown, {
          conf: { myst_enable_extensions: [] },
          skip: ['front-matter'],
        });
        expect(shownIn(await renderMdx(mdx)).text).toBe(text.replace(/\s+/g, ''));
      }),
      runs,
    );
  });

  test('shows each word of a well-formed document, in order', async () => {
    await fc.assert(
      fc.asyncProperty(documents, definitions, async (myst, form) => {
        const { mdx } = convertText(myst, { definitions: form });
        const { text } = shownIn(await renderMdx(mdx));
        expect(wordsIn(text)).toEqual(wordsIn(myst));
        expect(text).not.toMatch(/\{(?:note|admonition|version|ref|kbd|tab)/);
      }),
      runs,
    );
  });

  test('changes nothing in a second run', () => {
    fc.assert(
      fc.property(documents, definitions, (myst, form) => {
        const { mdx } = convertText(myst, { definitions: form });
        expect(convertText(mdx, { definitions: form, from: 'mdx' }).mdx).toBe(mdx);
      }),
      runs,
    );
  });
});
