import type { Root } from 'mdast';
import type { Plugin, Processor } from 'unified';
import { mdxToMarkdown } from '../mdx/index.ts';
import { type TextOptions, textPage, textProject } from './convert.ts';
import { indexPages, preparePage, rewritePage } from './engine.ts';
import { Expansion } from './expand/expansion.ts';
import { buildOutline } from './outline/build.ts';

export type CodemodPlugin = Plugin<[(TextOptions | undefined)?], Root>;

/**
 * A remark plugin that runs codemods on the tree that `remarkMyst` parsed, and has `remark-stringify` write MDX.
 * It runs them all unless `only` or `skip` choose. Diagnostics become the file's messages.
 */
export const remarkMystToMdx: CodemodPlugin = function (this: Processor, options = {}) {
  const data = this.data();
  data.toMarkdownExtensions = [...(data.toMarkdownExtensions ?? []), mdxToMarkdown];
  const project = textProject(options);
  return (tree, file) => {
    const text = String(file);
    const page = textPage(project, text, { path: file.basename, ...options });
    page.tree = Expansion.of(page).expandTree(tree, text);
    preparePage(page);
    buildOutline(page);
    rewritePage(page, indexPages([page], project));
    for (const diagnostic of page.diagnostics) file.messages.push(diagnostic);
  };
};

// unified attaches a function only once, so each codemod needs one of its own.
function pluginFor(name: string): CodemodPlugin {
  return function (options) {
    return remarkMystToMdx.call(this, { ...options, only: [name] });
  };
}

export const remarkAdmonitions = pluginFor('admonitions');
export const remarkAttributes = pluginFor('attributes');
export const remarkCode = pluginFor('code');
export const remarkComments = pluginFor('comments');
export const remarkConditional = pluginFor('conditional');
export const remarkCustom = pluginFor('custom');
export const remarkDefinitionLists = pluginFor('definition-lists');
export const remarkDesign = pluginFor('design');
export const remarkDiagrams = pluginFor('diagrams');
export const remarkFootnotes = pluginFor('footnotes');
export const remarkFrontMatter = pluginFor('front-matter');
export const remarkImages = pluginFor('images');
export const remarkIncludes = pluginFor('includes');
export const remarkLayout = pluginFor('layout');
export const remarkLinkify = pluginFor('linkify');
export const remarkMystMath = pluginFor('math');
export const remarkObjects = pluginFor('objects');
export const remarkReferences = pluginFor('references');
export const remarkRoles = pluginFor('roles');
export const remarkSubstitutions = pluginFor('substitutions');
export const remarkTables = pluginFor('tables');
export const remarkTabs = pluginFor('tabs');
export const remarkToctrees = pluginFor('toctrees');
export const remarkUnknown = pluginFor('unknown');
export const remarkVersionNotes = pluginFor('version-notes');
