import path from 'node:path';
import type { Nodes, Parents } from 'mdast';
import { Diagnostic } from '../diagnostics/index.ts';
import { findRepositoryRoot, isInside, realPathOf } from '../io/paths.ts';
import { walk } from '../mdx/index.ts';
import {
  type Embedding,
  isNextflow,
  readMeta,
  settingsFromMeta,
  workspaceOf,
} from '../pipeline/workspace/embedding.ts';
import type { Workspace } from '../pipeline/workspace/workspace.ts';
import { isElement } from '../reference/drift/mentions.ts';
import { type Page, TextFile } from '../reference/input/page.ts';
import { shownPath } from '../reference/input/parse-data.ts';
import {
  type CodeBlock,
  codeBlockOf,
  contentOf,
  type Element,
  isCodeElement,
  propsOf,
  writtenAttribute,
} from './blocks.ts';
import { type ShownOutput, shownOutputIn } from './shown-output.ts';
import { Imported, NotStatic, plain, StaticValues } from './static-values.ts';

export interface Example {
  page: Page;
  node: Nodes;
  isLive: boolean;
  /** `computed` is one whose code only the page's JavaScript knows. */
  expectation: 'passes' | 'fails' | 'skip' | 'computed';
  /** What a reader's playground would start with, or the author's mistake that keeps it from starting. */
  workspace: Workspace | Error;
  /** The file that it imports its script from. */
  snippet?: string | undefined;
  shown?: ShownOutput | undefined;
}

/** Most pages have no example, and need not be parsed. */
export function mayHaveExamples({ text }: Page): boolean {
  return /(```|~~~)[ \t]*(nextflow|nf)\b|language=\W+(nextflow|nf)\b|\.nf(\?raw)?['"]|<Playground\b/.test(
    text,
  );
}

export function findExamples(page: Page, site: string): Example[] {
  const values = new StaticValues(page.tree, (request) => load(request, page, site));
  const examples: Example[] = [];
  walk(page.tree, (node, parent) => {
    const isPlayground = isElement(node, 'Playground');
    if (node.type !== 'code' && !isPlayground && !isCodeElement(node)) return true;
    const isLive = isPlayground || (node.type === 'code' && readMeta(node.meta ?? '').has('live'));
    const found = { page, node, isLive };
    try {
      const example = isPlayground ? playgroundOf(node as Element, values) : plainExampleOf(node, values);
      if (example) examples.push({ ...found, ...example, shown: outputAfter(node, parent, page, values) });
    } catch (error) {
      const isOurs =
        isPlayground || node.type === 'code' || isNextflow(writtenAttribute(node as Element, 'language'));
      const expectation = error instanceof NotStatic ? 'computed' : 'passes';
      if (isOurs) examples.push({ ...found, expectation, workspace: error as Error });
    }
    return false;
  });
  return examples;
}

type Parts = Pick<Example, 'expectation' | 'workspace' | 'snippet'>;

function expectationOf(has: (mark: string) => boolean): Example['expectation'] {
  return has('skip') ? 'skip' : has('fails') ? 'fails' : 'passes';
}

function plainExampleOf(node: Nodes, values: StaticValues): Parts | undefined {
  const block = codeBlockOf(node, values);
  if (!block || !(isNextflow(block.language) || (block.file?.endsWith('.nf') && block.language === 'groovy')))
    return undefined;
  const { marks, text, file } = block;
  const isFence = node.type === 'code';
  return {
    expectation: expectationOf((mark) => marks.has(mark)),
    workspace: workspaceOf({ script: text, ...(isFence && settingsFromMeta(marks)) }, []),
    snippet: file,
  };
}

function playgroundOf(element: Element, values: StaticValues): Parts {
  const blocks: CodeBlock[] = [];
  walk(element, (node) => {
    const block = codeBlockOf(node, values);
    if (block && (block.language || block.marks.size > 0)) blocks.push(block);
    return !block;
  });
  const props = propsOf(element, values);
  const script = props.script ?? (blocks.length === 0 ? contentOf(element, values) : undefined);
  const embedding = Object.fromEntries(
    Object.entries({ ...props, script }).map(([key, one]) => [key, plain(one)]),
  );
  return {
    expectation: expectationOf((mark) => props[mark] === true || blocks.some(({ marks }) => marks.has(mark))),
    workspace: workspaceOf(embedding as Embedding, blocks),
    snippet:
      script instanceof Imported ? script.file : blocks.find(({ file }) => file?.endsWith('.nf'))?.file,
  };
}

function outputAfter(
  node: Nodes,
  parent: Parents | undefined,
  page: Page,
  values: StaticValues,
): ShownOutput | undefined {
  const siblings: Nodes[] = parent?.children ?? page.tree.children;
  try {
    return shownOutputIn(siblings.slice(siblings.indexOf(node) + 1), (one) => codeBlockOf(one, values));
  } catch (error) {
    if (error instanceof NotStatic) return undefined;
    throw error;
  }
}

/** A page under review is anyone's, and what it imports ends up in the report. */
function load(request: string, page: Page, site: string): Imported {
  if (!/^(\.{1,2}|@site)\//.test(request)) throw new NotStatic();
  const file = request.startsWith('@site/')
    ? path.join(site, request.slice('@site/'.length))
    : path.resolve(path.dirname(page.source.file), request);
  const roots = [findRepositoryRoot(path.dirname(site)), findRepositoryRoot(site), path.dirname(site)];
  if (!roots.some((root) => root && isInside(realPathOf(root), realPathOf(file))))
    throw new Diagnostic(
      'outside-root',
      `${shownPath(file)} is outside the site's repository, and was not read.`,
    );
  return new Imported(file, TextFile.read(file).text);
}
