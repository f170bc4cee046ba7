import type { Root } from 'mdast';
import type { Plugin, Processor } from 'unified';
import { mdxToMarkdown } from '../mdx/index.ts';
import { allCodemods, chooseCodemods } from './codemods/index.ts';
import { addEstrees } from './print/estrees.ts';
import { openText, type TextOptions, textProject } from './text.ts';

export type CodemodPlugin = Plugin<[(TextOptions | undefined)?], Root>;

/** The codemod plugins of one processor. unified attaches them all before any runs, so the first knows the rest. */
interface Chain {
  steps: { picks: (codemod: string) => boolean; options: TextOptions }[];
  open: WeakMap<Root, ReturnType<typeof openText>>;
}

const chains = new WeakMap<Processor, Chain>();

function chainOf(processor: Processor): Chain {
  let chain = chains.get(processor);
  if (!chain) {
    chain = { steps: [], open: new WeakMap() };
    chains.set(processor, chain);
    const data = processor.data();
    data.toMarkdownExtensions = [...(data.toMarkdownExtensions ?? []), mdxToMarkdown];
  }
  return chain;
}

/** The options of every plugin, with all their codemods and declarations. */
function optionsOf({ steps }: Chain): TextOptions {
  const all = steps.map(({ options }) => options);
  return {
    ...Object.assign({}, ...all),
    only: allCodemods.map(({ name }) => name).filter((name) => steps.some(({ picks }) => picks(name))),
    skip: [],
    directives: all.flatMap(({ directives = [] }) => directives),
    roles: all.flatMap(({ roles = [] }) => roles),
  };
}

/**
 * A remark plugin that runs codemods on the tree that `remarkMyst` parsed, and has `remark-stringify` write MDX.
 * It runs them all unless `only` or `skip` choose. Diagnostics become the file's messages.
 *
 * The first of a processor's codemod plugins reads the tree into neutral nodes, each lowers its own, and the last
 * finishes the page.
 */
export const remarkMystToMdx: CodemodPlugin = function (this: Processor, options = {}) {
  const chain = chainOf(this);
  const step = { picks: chooseCodemods(options), options };
  chain.steps.push(step);
  return (tree, file) => {
    if (step === chain.steps[0]) {
      const shared = { path: file.basename, ...optionsOf(chain) };
      chain.open.set(tree, openText(String(file), textProject(shared), shared, tree));
    }
    const opened = chain.open.get(tree);
    if (!opened)
      return file.fail("A plugin between demyst's codemods replaced the tree. Put it before or after them.");
    opened.conversion.lower(step.picks, options);
    if (step !== chain.steps.at(-1)) return undefined;
    addEstrees(opened.conversion.finish());
    for (const diagnostic of opened.diagnostics()) file.messages.push(diagnostic);
    return undefined;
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
