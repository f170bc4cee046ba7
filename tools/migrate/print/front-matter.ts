import type { Yaml } from 'mdast';
import { isMap, isScalar, parseDocument } from 'yaml';
import { comment, frontMatter as frontMatterNode } from '../../mdx/build.ts';
import { todoPrefix } from '../../neutral/build.ts';
import type { Mode, Page } from '../../neutral/page.ts';
import { baseName } from '../../sphinx/paths.ts';
import { isDictionary } from '../../sphinx/python-value.ts';

const isText = (value: unknown): boolean => typeof value === 'string';
const isTexts = (value: unknown): boolean =>
  Array.isArray(value) && value.every((each) => isText(each) && each !== '');
const isFlag = (value: unknown): boolean => typeof value === 'boolean';
const isLevel = (value: unknown): boolean => typeof value === 'number' && value >= 2 && value <= 6;
const never = (): boolean => false;

/** What Docusaurus demands of the keys that it reads. Sphinx ignored those that would move or hide the page. */
const demands = new Map<string, (value: unknown) => boolean>([
  ...[
    'id',
    'slug',
    'draft',
    'unlisted',
    'displayed_sidebar',
    'pagination_next',
    'pagination_prev',
    'last_update',
    'image',
    'mdx',
    'parse_number_prefixes',
  ].map((key) => [key, never] as const),
  ...[
    'title',
    'description',
    'sidebar_label',
    'sidebar_key',
    'sidebar_class_name',
    'pagination_label',
    'custom_edit_url',
  ].map((key) => [key, isText] as const),
  ['tags', isTexts],
  ['keywords', isTexts],
  ['hide_title', isFlag],
  ['hide_table_of_contents', isFlag],
  ['toc_min_heading_level', isLevel],
  ['toc_max_heading_level', isLevel],
  ['sidebar_position', (value) => typeof value === 'number'],
  ['sidebar_custom_props', isDictionary],
]);

function yamlOf({ tree }: Page): Yaml | undefined {
  return tree.children[0]?.type === 'yaml' ? tree.children[0] : undefined;
}

/** Adds fields below those that the page has, which keep their bytes. */
function addFields(page: Page, fields: Record<string, unknown>): void {
  const defined = Object.entries(fields).filter(([, value]) => value !== undefined);
  if (defined.length === 0) return;
  const added = frontMatterNode(Object.fromEntries(defined));
  const yaml = yamlOf(page);
  if (!yaml) return void page.tree.children.unshift(added);
  const document = parseDocument(yaml.value, { version: '1.1' });
  const isPlainBlock =
    !document.contents || (/^[\w"']/m.test(yaml.value) && !/^(?:\{|\.\.\.)/m.test(yaml.value));
  const kept = isPlainBlock ? yaml.value : frontMatterNode(document.toJS()).value;
  yaml.value = [kept || [], added.value].flat().join('\n');
}

/** Renames the keys that Docusaurus would misread, and comments out a block that it could not read at all. */
function makeReadable(page: Page, mode: Mode): void {
  const { problem, document, values } = page.frontMatter;
  const yaml = yamlOf(page);
  if (yaml && problem) {
    page.log.report(
      'front-matter',
      `The front matter is not YAML: ${problem.reason}. It is kept in a comment.`,
      {
        ...page.log.start,
        line: problem.line,
      },
    );
    page.tree.children[0] = comment(`${todoPrefix} Correct this front matter.\n${yaml.value}`);
  }
  if (!yaml || !isMap(document?.contents) || mode !== 'site') return;
  for (const { key } of document.contents.items.toReversed()) {
    const name = isScalar(key) ? String(key.value) : '';
    if (!isScalar(key) || !key.range || (demands.get(name)?.(values[name]) ?? true)) continue;
    const [from, to] = key.range;
    const line = yaml.value.slice(0, from).split('\n').length + 1;
    page.log.report(
      'front-matter',
      `Docusaurus would misread "${name}", so it is kept as "sphinx_${name}".`,
      { ...page.log.start, line },
      { remedy: 'Rename it back if Docusaurus is meant to read it.' },
    );
    yaml.value = `${yaml.value.slice(0, from)}sphinx_${name}${yaml.value.slice(to)}`;
    delete values[name];
  }
}

/** What the `front-matter` codemod says of a page. */
export interface PageSummary {
  title: string | undefined;
  description: string | undefined;
}

function addSummary(page: Page, mode: Mode, summary: PageSummary): void {
  const { values } = page.frontMatter;
  const title = summary.title || (mode === 'text' ? undefined : baseName(page.source.name));
  if (!title || (page.isMdx && 'title' in values)) return;
  const headings = page.tree.children.filter(
    (node) => node.type === 'heading' || node.type === 'thematicBreak',
  );
  const [first] = headings;
  const opensWithTitle = first?.type === 'heading' && first.depth === 1;
  // An earlier run may have made the first heading of a term, or moved it out of a directive.
  if (page.isMdx && mode === 'text' && !opensWithTitle) return;
  // Docusaurus shows the title itself unless the page opens with an h1, and it would then show twice.
  const showsOwnTitle =
    !('title' in values) && headings.some(({ type }) => type === 'heading') && !opensWithTitle;
  addFields(page, {
    title: 'title' in values ? undefined : title,
    description: 'description' in values ? undefined : summary.description,
    hide_title: (showsOwnTitle && !('hide_title' in values)) || undefined,
  });
  page.log.count('front-matter');
}

/** Keeps the page's own front matter readable, and adds its summary and what the site needs to know. */
export function writeFrontMatter(
  page: Page,
  mode: Mode,
  summary: PageSummary | undefined,
  siteFields: Record<string, unknown>,
): void {
  makeReadable(page, mode);
  if (summary) addSummary(page, mode, summary);
  addFields(
    page,
    Object.fromEntries(Object.entries(siteFields).filter(([key]) => !(key in page.frontMatter.values))),
  );
}
