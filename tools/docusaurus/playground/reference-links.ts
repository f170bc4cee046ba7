import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { LoadedContent } from '@docusaurus/plugin-content-docs';
import type { AllContent } from '@docusaurus/types';
import GithubSlugger from 'github-slugger';
import { toString as textOf } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { configOptions, inertScopes, openScopes } from '../../pipeline/schema/config.ts';
import { directives } from '../../pipeline/schema/directives.ts';
import { groupBy } from '../../reference/collections.ts';
import type { ReferenceLinks } from './editor/vocabulary.ts';

interface Heading {
  name: string;
  url: string;
  /** Headings of one depth on one page. */
  list: string;
  isCode: boolean;
}

const directiveNames = new Set(directives.map(({ name }) => name));
const optionRoots = new Set(
  [...configOptions.map(({ name }) => name), ...inertScopes, ...openScopes].map(rootOf),
);
const explicitId = /\s*\\?\{(?:\/\* *)?#([^\s}]+?)(?: *\*\/)?\}\s*$/;

function rootOf(name: string): string {
  return name.replace(/\..*/, '');
}

const isDirective = (name: string): boolean => directiveNames.has(name);
const isOption = (name: string): boolean => /^[\w.]+$/.test(name) && optionRoots.has(rootOf(name));

/** The heading of each directive and config option in the site's own docs, generated or hand-written. */
export async function findReferenceLinks(allContent: AllContent, siteDir: string): Promise<ReferenceLinks> {
  const plugins = Object.values(allContent['docusaurus-plugin-content-docs'] ?? {}) as LoadedContent[];
  const docs = plugins.flatMap(
    ({ loadedVersions }) => loadedVersions.find(({ isLast }) => isLast)?.docs ?? [],
  );
  const headings: Heading[] = [];
  for (const { source, permalink } of docs) {
    const text = readFileSync(path.resolve(siteDir, source.replace(/^@site\//, '')), 'utf8');
    headings.push(...(await headingsOf(text, permalink)));
  }
  return { directives: linksAmong(headings, isDirective), options: linksAmong(headings, isOption) };
}

async function headingsOf(text: string, permalink: string): Promise<Heading[]> {
  // Most pages name none, and the parser is slow to load.
  const words = [...text.matchAll(/^#+ +`?([\w.]+)/gm)].map(([, word = '']) => word);
  if (!words.some((word) => isDirective(word) || isOption(word))) return [];
  const { parseMyst } = await import('../../myst/index.ts');
  const slugger = new GithubSlugger();
  const headings: Heading[] = [];
  visit(parseMyst(text, { mdx: true }), 'heading', (node) => {
    const written = textOf(node);
    const id = explicitId.exec(written)?.[1] ?? slugger.slug(written);
    headings.push({
      name: written.replace(explicitId, '').replace(/\(.*/, '').trim(),
      url: node.depth === 1 ? permalink : `${permalink}#${id}`,
      list: node.depth === 1 ? path.posix.dirname(permalink) : `${permalink} ${node.depth}`,
      isCode: node.children[0]?.type === 'inlineCode',
    });
  });
  return headings;
}

/** `memory` may also head a field of the trace, so the longest list of such names has the entry. */
function linksAmong(headings: Heading[], isWanted: (name: string) => boolean): Record<string, string> {
  const named = headings.filter(({ name }) => isWanted(name));
  const lists = [...groupBy(named, ({ list }) => list).values()]
    .filter((list) => list.length > 1 || list[0]?.isCode)
    .sort((a, b) => b.length - a.length);
  return Object.fromEntries(
    lists
      .flat()
      .toReversed()
      .map(({ name, url }) => [name, url]),
  );
}
