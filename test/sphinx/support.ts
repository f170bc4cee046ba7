import type { DoctreeNode, SphinxRecord } from '../../tools/sphinx/record/record.ts';
import { plan } from '../migrate/support/site.ts';

export function node(
  type: string,
  attrs: Record<string, unknown>,
  ...children: (DoctreeNode | string)[]
): DoctreeNode {
  return { type, attrs, children };
}

const titled = (name: string, title: string, body: DoctreeNode[]) => ({
  path: `${name}.rst`,
  digests: {},
  hasDocstrings: false,
  tree: node('document', {}, node('section', {}, node('title', {}, title), ...body)),
});

export const sources = { 'index.rst': '', 'other.rst': '' };

/** The record of two pages, of which `index` holds the nodes. */
export function recordOf(nodes: DoctreeNode[], more: Partial<SphinxRecord> = {}): SphinxRecord {
  return {
    format: 1,
    sphinx: '8.2.3',
    digests: {},
    settings: {},
    tags: ['html'],
    linkSuffix: '.html',
    tiesMyst: true,
    pages: { index: titled('index', 'Home', nodes), other: titled('other', 'Other', []) },
    standIns: [],
    objects: [],
    modules: {},
    files: {},
    messages: [],
    ...more,
  };
}

/** What the nodes become, below the page's title. */
export function fromNodes(nodes: DoctreeNode[], more?: Partial<SphinxRecord>) {
  const { page, problems } = plan(sources, { record: recordOf(nodes, more) });
  return { page: page('index').replace(/^.*?# Home\n\n/s, ''), problems };
}
