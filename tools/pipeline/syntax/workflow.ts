import type { WorkflowNode } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseVariable } from './primaries.ts';
import { parseNamedOutput, rejectUnknownSection } from './sections.ts';
import { parseStatement } from './statements.ts';

const sections = ['take', 'main', 'emit', 'publish', 'onComplete', 'onError'] as const;

/** Reads from the `workflow` keyword. */
export function parseWorkflow(cursor: Cursor): WorkflowNode {
  const keyword = cursor.next();
  const named = cursor.is('{') ? undefined : cursor.next();
  const workflow: WorkflowNode = {
    name: named?.text,
    span: (named ?? keyword).span,
    take: [],
    main: [],
    emit: [],
    publish: [],
    onComplete: [],
    onError: [],
  };
  let section: (typeof sections)[number] = 'main';
  cursor.between('{', '}', () =>
    cursor.lines(() => {
      const label = cursor.is(':', 1) ? sections.find((name) => cursor.is(name)) : undefined;
      if (label) {
        section = label;
        cursor.position += 2;
        return;
      }
      rejectUnknownSection(cursor, sections);
      if (section === 'take') workflow.take.push(parseVariable(cursor));
      else if (section === 'emit' || section === 'publish') workflow[section].push(parseNamedOutput(cursor));
      else workflow[section].push(parseStatement(cursor));
    }),
  );
  return workflow;
}
