import type { RootContent } from 'mdast';
import { Diagnostic, didYouMean } from '../../../diagnostics/index.ts';
import { sourceText, toBlocks } from '../../../mdx/index.ts';
import type { MystDirective } from '../../../myst/index.ts';
import { shownAsSource, todo } from '../../../neutral/build.ts';
import { withClasses } from '../../../neutral/classes.ts';
import type { DirectiveCall } from './declarations.ts';
import { type DirectiveText, optionValue, splitDirective } from './directive-text.ts';
import type { DirectiveEntry, Expansion } from './expansion.ts';
import { acceptResult } from './result.ts';
import { reportFailure } from './unconverted.ts';

/** What a directive stands for, or nothing when its codemod is not among those that run. */
export function expandDirective(node: MystDirective, expansion: Expansion): RootContent[] | undefined {
  const { log, scope } = expansion;
  const { vocabulary } = expansion.shared;
  // In MDX, a fence with no braces is one of Docusaurus's admonitions. In MyST, it is a `div`.
  const isAdmonition = !node.name && scope.isMdx;
  const name =
    node.name.toLowerCase() ||
    (/^(?:note|tip|info|warning|caution|danger)(?![\w-])/.test(node.argument) ? ':::note' : 'div');
  const entry = isAdmonition ? undefined : vocabulary.directives.get(name);
  if (!node.closed)
    log.report(
      'unclosed-fence',
      `The fence ${node.fence}${node.name && `{${node.name}}`} is never closed.`,
      node,
    );
  const bySphinx = expansion.bySphinx('directive', node.name, `${node.argument}\n${node.value}`);
  try {
    if (!isAdmonition && vocabulary.reads(entry?.codemod ?? 'unknown')) {
      const isOurs = entry && entry.codemod !== 'unknown' && !includesRestructuredText(node);
      return (
        (isOurs ? undefined : bySphinx()) ?? (entry ? run(node, entry, expansion) : unknown(node, expansion))
      );
    }
    log.leavesMyst ||= !isAdmonition;
    if (isAdmonition || (entry && (entry.declaration.body ?? 'myst') === 'myst'))
      expandBodyInPlace(node, expansion);
    return undefined;
  } catch (error) {
    // What is outside the root stays unread, whoever else has read it.
    const isRefused = error instanceof Diagnostic && /^(?:outside-root|limit-exceeded)$/.test(error.ruleId);
    return (
      (isRefused ? undefined : bySphinx()) ??
      shownAsSource(sourceText(node), reportFailure(log, error, node, name))
    );
  }
}

function includesRestructuredText({ name, value }: MystDirective): boolean {
  return name === 'include' && /^:?parser: *(?:rst|restructuredtext)/im.test(value);
}

function inBody(expansion: Expansion, linesDown: number): Expansion {
  const { place } = expansion.scope;
  return expansion.with({ bodyStart: { ...place, line: (place.line ?? 1) + linesDown } });
}

function linesBefore({ preamble }: DirectiveText): number {
  return preamble.split('\n').length;
}

function run(
  node: MystDirective,
  { declaration, name, codemod }: DirectiveEntry,
  outer: Expansion,
): RootContent[] {
  const { argument: argumentKind = 'none', body: bodyKind = 'myst', options: kinds = {} } = declaration;
  const parts = splitDirective(node.value, kinds);
  const opensBody = argumentKind === 'none' && node.argument !== '';
  const blankLine = /(?:^|\n)[ \t]*\n$/.test(parts.preamble) ? '\n' : '';
  const text = opensBody ? `${node.argument}\n${blankLine}${parts.body}`.trimEnd() : parts.body;
  const expansion = inBody(outer, linesBefore(parts) - (opensBody ? 1 + blankLine.length : 0));
  if (argumentKind === 'required' && !node.argument)
    throw new Error('it needs an argument on its opening line.');

  const { options, notes } = readOptions(parts, { declaration, name, codemod }, expansion);
  const body = bodyKind === 'myst' ? (earlierBody(node, opensBody, expansion) ?? expansion.parse(text)) : [];
  const argument = argumentKind === 'none' ? '' : node.argument;
  const result = declaration.run({ name, argument, options, body, text }, expansion);
  let nodes = toBlocks(acceptResult(result, expansion.scope.place));
  if (!('class' in kinds)) nodes = withClasses(nodes, parts.options.get('class'));
  const label = 'name' in kinds ? undefined : parts.options.get('name');
  if (label) nodes = [expansion.target('label', label), ...nodes];
  if (bodyKind === 'none' && text.trim()) {
    expansion.warnOfOption(`{${name}} takes no body. Its text is kept below it.`);
    nodes = [...nodes, ...expansion.parse(text)];
  }
  // What is only shown as source is not converted.
  if (codemod !== 'unknown') expansion.log.count(codemod);
  return [...notes, ...nodes];
}

/** What an earlier run over the same tree has made of the body. */
function earlierBody(
  node: MystDirective,
  opensBody: boolean,
  expansion: Expansion,
): RootContent[] | undefined {
  if (!node.children) return undefined;
  expansion.expandChildren(node);
  return [...(opensBody ? expansion.parse(node.argument) : []), ...node.children];
}

function readOptions(
  parts: DirectiveText,
  { declaration, name }: DirectiveEntry,
  { log, scope }: Expansion,
): { options: DirectiveCall['options']; notes: RootContent[] } {
  const options: Record<string, unknown> = Object.create(null);
  const notes: RootContent[] = [];
  for (const [option, text] of parts.options) {
    try {
      options[option] = optionValue(option, text, declaration.options ?? {});
    } catch (error) {
      const reason = `{${name}} cannot take "${`:${option}: ${text}`.trim()}": ${(error as Error).message}`;
      const linesDown =
        1 +
        parts.preamble.split('\n').findIndex((line) => line.replace(/^\s*:/, '').startsWith(`${option}:`));
      log.report('directive-option', reason, { ...scope.place, line: (scope.place.line ?? 1) + linesDown });
      notes.push(todo(reason));
    }
  }
  return { options: options as DirectiveCall['options'], notes };
}

function unknown(node: MystDirective, expansion: Expansion): RootContent[] {
  const { log, shared } = expansion;
  const known = shared.vocabulary.directives.keys();
  const reason = `The directive {${node.name}} is not known.${didYouMean(node.name, known)}`;
  log.report('unknown-directive', reason, node, { subject: node.name });
  const { options } = splitDirective(node.value, undefined);
  const label = options.get('name') ?? options.get('label');
  const source = shownAsSource(sourceText(node), `Convert this {${node.name}} directive.`);
  return label ? [expansion.target('label', label), ...source] : source;
}

/** A directive that stays as it is can still hold what other codemods convert. */
function expandBodyInPlace(node: MystDirective, expansion: Expansion): void {
  // An earlier run over the same tree has parsed it.
  if (node.children) {
    expansion.expandChildren(node);
    return;
  }
  const parts = splitDirective(node.value, undefined);
  node.preamble = parts.preamble;
  node.children = inBody(expansion, linesBefore(parts)).parse(parts.body);
}
