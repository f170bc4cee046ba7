import type { RootContent } from 'mdast';
import { Diagnostic } from '../../diagnostics/index.ts';
import { text } from '../../mdx/build.ts';
import { holdsInlines, originOf, toBlocks } from '../../mdx/index.ts';
import type { MystSubstitution } from '../../myst/index.ts';
import { evaluateTemplate } from '../../sphinx/template.ts';
import type { Codemod } from '../codemod.ts';
import type { Expansion } from '../expand/expansion.ts';
import { reportFailure, sourceText } from '../expand/unconverted.ts';
import type { Page } from '../page.ts';

function textFor({ value }: MystSubstitution, { settings, source }: Page): string {
  const env = { docname: source.name, config: settings.values ?? {} };
  try {
    return evaluateTemplate(value, { env, ...settings.substitutions });
  } catch (error) {
    throw new Diagnostic(
      'undefined-substitution',
      `Cannot substitute {{ ${value} }}: ${(error as Error).message}.`,
    );
  }
}

function substitute(node: MystSubstitution, expansion: Expansion): RootContent[] {
  const { page } = expansion;
  const parent = originOf(node)?.parent?.snapshot;
  const isInline = parent !== undefined && 'children' in parent && holdsInlines(parent as never);
  try {
    const value = textFor(node, page);
    const inside = expansion
      .into(`{{${node.value}}}`, `The substitution {{ ${node.value} }}`, value.length)
      .with({ isMdx: false });
    page.count('substitutions');
    if (!isInline || /^\s*(?:`{3,}|:{3,})\{/.test(value)) return inside.parse(value);
    const [before = '', after = ''] = [/^\s*/, /(?<=\S)\s*$/].map((edge) => edge.exec(value)?.[0] && ' ');
    return [text(before), ...inside.parseInline(value), text(after)].filter(
      (part) => !('value' in part) || part.value !== '',
    );
  } catch (error) {
    // With no settings to go by, double braces are as likely some other tool's template.
    const isExpected =
      !page.settings.values && error instanceof Diagnostic && error.ruleId === 'undefined-substitution';
    if (!isExpected) reportFailure(page, error, node, node.value);
    const kept = [text(sourceText(node).trim())];
    return isInline ? kept : toBlocks(kept);
  }
}

export const substitutions: Codemod = {
  name: 'substitutions',
  description: '`{{ name }}` becomes its value, from the settings or the front matter.',
  expand: (node, expansion) =>
    node.type === 'mystSubstitution' ? substitute(node, expansion.at(node)) : undefined,
};
