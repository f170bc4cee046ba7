/// <reference types="mdast-util-directive" />
/// <reference types="mdast-util-mdx" />
import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFileMessage } from 'vfile-message';
import { Diagnostic } from '../../diagnostics/index.ts';
import { type Anchors, collectAnchors } from './anchors.ts';
import { admonitionKeywords, finishCompiling, preprocess, processorFor } from './compile.ts';
import { type FrontMatter, readFrontMatter } from './front-matter.ts';
import { findLeftovers, leftoversInLine } from './leftovers.ts';
import { collectReferences, type Reference } from './references.ts';
import { checkScripts } from './scripts.ts';
import type { MdxSettings } from './settings.ts';

export interface Page {
  /** Its name in messages. */
  file: string;
  frontMatter: FrontMatter;
  /** Unknown when the page does not parse. */
  anchors: Anchors | undefined;
  references: Reference[];
  /** What is wrong with the page in itself, whatever other files there are. */
  problems: Diagnostic[];
}

export function inspectPage(source: string, file: string, settings: MdxSettings): Page {
  const { data: frontMatter, problems } = readFrontMatter(source, file);
  const page: Page = { file, frontMatter, anchors: undefined, references: [], problems };
  const text = preprocess(source, settings);
  const lines = text.split('\n');
  problems.push(...findMarkers(lines, file));

  const processor = processorFor(formatOf(file, frontMatter, settings), settings);
  try {
    const tree = processor.parse(text);
    const leftovers = findLeftovers(text, tree, file);
    const scripts = checkScripts(tree, settings.components, file);
    page.anchors = collectAnchors(tree, file);
    page.references = [...collectReferences(tree), ...scripts.imports];
    // MyST's braces also read as undefined names, which would only distract.
    const mystLines = new Set(leftovers.map(({ line }) => line));
    const others = [...scripts.problems, ...findUnusedDirectives(tree, lines, file)];
    page.problems = problems.concat(
      leftovers,
      page.anchors.problems,
      others.filter(({ line }) => !mystLines.has(line)),
    );
    finishCompiling(processor, tree);
  } catch (error) {
    if (!problems.some(({ ruleId }) => ruleId === 'merge-conflict')) {
      page.problems.push(explainFailure(error as VFileMessage, lines, file));
    }
  }
  return page;
}

function formatOf(file: string, frontMatter: FrontMatter, settings: MdxSettings): 'md' | 'mdx' {
  const format = Object(frontMatter.mdx).format ?? (settings.detectFormat ? 'detect' : 'mdx');
  return format === 'md' || (format === 'detect' && file.endsWith('.md')) ? 'md' : 'mdx';
}

function findMarkers(lines: string[], file: string): Diagnostic[] {
  return lines.flatMap((content, index) => {
    const line = index + 1;
    if (content === '<<<<<<< site') {
      return new Diagnostic('merge-conflict', 'A merge conflict is not resolved yet.', { file, line });
    }
    const todo = /(?<!`)\{\/\*\s*(TODO\(demyst\).*?)\s*(?:\*\/\}|$)/g;
    return [...content.matchAll(todo)].map(
      (match) => new Diagnostic('todo-marker', match[1] ?? '', { file, line, column: match.index + 1 }),
    );
  });
}

function findUnusedDirectives(tree: Root, lines: string[], file: string): Diagnostic[] {
  const found: Diagnostic[] = [];
  visit(tree, (node) => {
    const { line = 1, column } = node.position?.start ?? {};
    const report = (reason: string, at = line): unknown =>
      found.push(new Diagnostic('mdx-unused-directive', reason, { file, line: at, column }));
    if (node.type === 'containerDirective' && !admonitionKeywords.includes(node.name)) {
      report(`":::${node.name}" is no admonition of Docusaurus, and becomes a bare div.`);
    } else if (node.type === 'leafDirective')
      report(`"::${node.name}" is read as a directive, and is not shown.`);
    else if (
      node.type === 'textDirective' &&
      node.children.length + Object.keys(node.attributes ?? {}).length
    ) {
      report(`":${node.name}" and its brackets are read as a directive, and are not shown.`);
    } else if (node.type === 'paragraph' && !node.data?.directiveLabel) {
      const own = lines.slice(line - 1, node.position?.end.line);
      const stray = own.findIndex((content) => /^[\s>]*:{3,}( *[a-z]|$)/.test(content));
      if (stray !== -1 && !own.some((content) => /:{3,} ?\\?\{/.test(content)))
        report('These colons open or close no admonition, and show as text.', line + stray);
    }
  });
  return found;
}

function explainFailure(error: VFileMessage, lines: string[], file: string): Diagnostic {
  // For an unclosed tag, the parser gives the place in its message alone.
  const quoted = /\((\d+):(\d+)-\d+:\d+\)/.exec(error.message);
  const line = error.line ?? (quoted ? Number(quoted[1]) : undefined);
  const column = error.column ?? (quoted ? Number(quoted[2]) : undefined);
  const content = lines[(line ?? 0) - 1] ?? '';
  const [leftover] = leftoversInLine(content, line ?? 0, file);
  if (leftover) return leftover;
  const cause = error.cause instanceof Error ? ` (${error.cause.message})` : '';
  const remedy = content.includes('<!--')
    ? 'Write the comment as {/* text */}.'
    : /^#.*\{#/.test(content)
      ? 'Write the id as {/* #id */}.'
      : undefined;
  return new Diagnostic('mdx-syntax', `${error.message}${cause}.`, { file, line, column, remedy });
}
