import path from 'node:path';
import type { Heading, RootContent } from 'mdast';
import type { Diagnostic } from '../../diagnostics/index.ts';
import { findFrontMatter } from '../../io/front-matter.ts';
import { readInputText, shownPath } from '../input/parse-data.ts';
import { parseYaml } from '../input/parse-yaml.ts';
import { slugOf } from '../pages/slugs.ts';
import { inlineDefinitions, mapTree } from '../trees.ts';
import { parseMdx } from './parse-mdx.ts';
import { parseMystOverlay } from './parse-myst.ts';

/** What an overlay file adds to one name. */
export interface OverlayPart {
  name: string;
  file: string;
  line: number | undefined;
  blocks: RootContent[];
}

/**
 * A file belongs to the entry that its front matter or its file name gives. Otherwise each section of it belongs
 * to the name in its heading.
 */
export function readOverlay(
  file: string,
  fileName: string | undefined,
  isKnown: (name: string) => boolean,
  diagnostics: Diagnostic[],
): OverlayPart[] {
  const text = readInputText(file, diagnostics);
  // The opening dashes count as a line.
  const frontMatter = `\n${findFrontMatter(text)?.yaml ?? ''}`;
  const stated = parseYaml(frontMatter, { file: shownPath(file) })[0]?.text('name');
  const all = inlineDefinitions(parseOverlay(text, file, diagnostics));
  const body = all.filter(({ type }) => !['yaml', 'mdxjsEsm', 'footnoteDefinition'].includes(type));
  return partsOf(body, file, stated, fileName, isKnown).map((part) => ({
    ...part,
    blocks: [...all.flatMap(statementsOf), ...withFootnotes(part, all)],
  }));
}

function partsOf(
  blocks: RootContent[],
  file: string,
  stated: string | undefined,
  fileName: string | undefined,
  isKnown: (name: string) => boolean,
): OverlayPart[] {
  const headings = blocks.filter((block) => block.type === 'heading');
  const named = headings.filter((one) => nameIn(one, isKnown) !== undefined);
  const depth = Math.min(...named.map((one) => one.depth));
  const starts = named.filter((one) => one.depth === depth);

  const opensWithName =
    starts[0] !== undefined && starts[0] === blocks[0] && isKnown(nameIn(starts[0], isKnown) ?? '');
  const whole = stated ?? (opensWithName ? undefined : fileName);
  if (whole !== undefined || starts.length === 0)
    return [{ name: whole ?? path.parse(file).name, file, line: 1, blocks }];

  const parts: OverlayPart[] = [];
  for (const block of blocks) {
    const line = block.position?.start.line;
    const name = block.type === 'heading' && starts.includes(block) ? nameIn(block, isKnown) : undefined;
    if (name !== undefined) parts.push({ name, file, line, blocks: [] });
    else if (block.type === 'heading' && block.depth < depth) continue;
    else if (parts.length > 0) parts.at(-1)?.blocks.push(block);
    else return [{ name: path.parse(file).name, file, line, blocks }];
  }
  return parts;
}

/** A heading names an entry if it is only code, or only an entry's name. */
function nameIn({ children }: Heading, isKnown: (name: string) => boolean): string | undefined {
  const [only, ...others] = children.filter(
    (child) => child.type !== 'mdxTextExpression' && !(child.type === 'text' && !child.value.trim()),
  );
  if (others.length > 0) return undefined;
  if (only?.type === 'inlineCode') return only.value;
  return only?.type === 'text' && isKnown(only.value.trim()) ? only.value.trim() : undefined;
}

/** One node for each statement, so that a page can drop those that another overlay has too. */
function statementsOf(block: RootContent): RootContent[] {
  if (block.type !== 'mdxjsEsm') return [];
  const start = block.position?.start.offset ?? 0;
  const ranges = block.data?.estree?.body.map(({ range = [0, 0] }) => range);
  if (!ranges) return [block];
  return ranges.map(([from, to]) => ({
    type: 'mdxjsEsm',
    value: block.value.slice(from - start, to - start),
  }));
}

/** A part's blocks and the footnotes that they cite, under labels that no other part has. */
function withFootnotes({ name, blocks }: OverlayPart, all: RootContent[]): RootContent[] {
  const cited = new Set<string>();
  const relabel = (node: RootContent): RootContent => {
    if (node.type !== 'footnoteReference' && node.type !== 'footnoteDefinition') return node;
    cited.add(node.identifier);
    const label = `${slugOf(name)}-${node.identifier}`;
    return { ...node, identifier: label, label };
  };
  const body = mapTree(blocks, relabel);
  const notes = all.filter((node) => node.type === 'footnoteDefinition' && cited.has(node.identifier));
  return [...body, ...mapTree(notes, relabel)];
}

function parseOverlay(text: string, file: string, diagnostics: Diagnostic[]): RootContent[] {
  const shown = shownPath(file);
  return /\.mdx$/i.test(file) ? parseMdx(text, shown).children : parseMystOverlay(text, shown, diagnostics);
}
