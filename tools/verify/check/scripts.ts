import type { Program } from 'estree';
import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { Diagnostic, didYouMean } from '../../diagnostics/index.ts';
import { stringAttribute } from './anchors.ts';
import { analyseProgram, isLoneGlobal, isProvided, type NameUse } from './names.ts';
import type { Reference } from './references.ts';

/** Checks the JavaScript and JSX of a page, which compile whatever names they use. */
export function checkScripts(
  tree: Root,
  components: string[],
  file: string,
): { imports: Reference[]; problems: Diagnostic[] } {
  const defined = new Set<string>();
  const unresolved: NameUse[] = [];
  const imports: Reference[] = [];
  const problems: Diagnostic[] = [];
  const analyse = (program: Program | null | undefined, isShown = false): void => {
    if (!program) return;
    const facts = analyseProgram(program);
    for (const name of facts.defined) defined.add(name);
    unresolved.push(
      ...facts.free.filter((use) => use.isTag || (isShown && isLoneGlobal(program)) || !isProvided(use)),
    );
    for (const { request, ...place } of facts.requests)
      imports.push({ kind: 'import', url: request, ...place });
  };

  visit(tree, (node) => {
    if (node.type === 'mdxjsEsm' || node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression') {
      analyse(node.data?.estree, true);
    }
    if (node.type !== 'mdxJsxFlowElement' && node.type !== 'mdxJsxTextElement') return;
    for (const attribute of node.attributes) {
      if (attribute.type === 'mdxJsxExpressionAttribute') analyse(attribute.data?.estree);
      else if (typeof attribute.value === 'object') analyse(attribute.value?.data?.estree);
    }
    const { line, column } = node.position?.start ?? {};
    const name = /^[A-Z_$][\w$]*(?![\w$:-])|^[\w$]+(?=\.)/.exec(node.name ?? '')?.[0];
    if (name) unresolved.push({ name, line, column, isTag: true, inFunction: false });
    else if (stringAttribute(node, 'style') !== undefined) {
      const reason = `The style of <${node.name}> is a string.`;
      problems.push(new Diagnostic('mdx-style-string', reason, { file, line, column }));
    }
  });

  for (const { name, line, column, isTag } of unresolved) {
    if (defined.has(name) || (isTag && (name === 'props' || components.includes(name)))) continue;
    const hint = didYouMean(name, isTag ? [...defined, ...components] : defined);
    const reason = `${isTag ? `The component <${name}>` : `The name "${name}"`} is not defined.${hint}`;
    const remedy = isTag
      ? 'Import it, or write \\< for a literal <. If a plugin provides it, pass --component.'
      : undefined;
    problems.push(
      new Diagnostic('mdx-undefined-name', reason, { file, line, column, remedy, subject: name }),
    );
  }
  return { imports, problems };
}
