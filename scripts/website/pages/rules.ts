import { type Rule, rules } from '../../../tools/diagnostics/index.ts';
import { heading, inlineCode, link, paragraph, strong, text } from '../../../tools/mdx/build.ts';
import type { OutputFile } from '../../../tools/migrate/assemble/plan.ts';
import { page, prose } from './page.ts';

const severityNames = { error: 'Error', warning: 'Warning', info: 'Information' };

export function rulesPage(): OutputFile {
  const entries = Object.entries<Rule>(rules).sort(([a], [b]) => a.localeCompare(b, 'en'));
  return page(
    'rules',
    {
      title: 'Rule ids',
      description: 'What each diagnostic means, and what to do about it.',
      sidebar_position: 3,
    },
    [
      paragraph([
        text('Every diagnostic names one of these rules. The '),
        link('/docs/configuration', [text('configuration')]),
        text(' can change the severity of a rule.'),
      ]),
      ...entries.flatMap(([id, { severity, summary, remedy }]) => [
        heading(3, [inlineCode(id)]),
        paragraph([strong([text(`${severityNames[severity]}.`)]), ...prose(` ${summary}`)]),
        paragraph(prose(remedy)),
      ]),
    ],
  );
}
