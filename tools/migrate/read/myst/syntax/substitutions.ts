import type { RootContent } from 'mdast';
import { Diagnostic } from '../../../../diagnostics/index.ts';
import { text } from '../../../../mdx/build.ts';
import { holdsInlines, originOf, sourceText, toBlocks } from '../../../../mdx/index.ts';
import type { MystSubstitution } from '../../../../myst/index.ts';
import { evaluateTemplate } from '../../../../sphinx/template.ts';
import type { Expansion } from '../expansion.ts';
import { reportFailure } from '../unconverted.ts';
import type { Syntax } from '../vocabulary.ts';

function textFor({ value }: MystSubstitution, { settings, shared }: Expansion): string {
  const env = { docname: shared.source.name, config: settings.values ?? {} };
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
  const { log } = expansion;
  const parent = originOf(node)?.parent?.snapshot;
  const isInline = parent !== undefined && holdsInlines(parent as never);
  const bySphinx = expansion.bySphinx('substitution', '', node.value);
  try {
    const value = textFor(node, expansion);
    const inside = expansion
      .into(`{{${node.value}}}`, `The substitution {{ ${node.value} }}`, value.length)
      .with({ isMdx: false });
    log.count('substitutions');
    if (!isInline || /^\s*(?:`{3,}|:{3,})\{/.test(value)) return inside.parse(value);
    const [before = '', after = ''] = [/^\s*/, /(?<=\S)\s*$/].map((edge) => edge.exec(value)?.[0] && ' ');
    return [text(before), ...inside.parseInline(value), text(after)].filter(
      (part) => !('value' in part) || part.value !== '',
    );
  } catch (error) {
    const answer = bySphinx();
    if (answer) return answer;
    // With no settings to go by, double braces are as likely some other tool's template.
    const isExpected =
      !expansion.settings.values && error instanceof Diagnostic && error.ruleId === 'undefined-substitution';
    if (!isExpected) reportFailure(log, error, node, node.value);
    const kept = [text(sourceText(node).trim())];
    return isInline ? kept : toBlocks(kept);
  }
}

export const substitutions: Syntax = {
  codemod: 'substitutions',
  expand: (node, expansion) =>
    node.type === 'mystSubstitution' ? substitute(node, expansion.at(node)) : undefined,
};
