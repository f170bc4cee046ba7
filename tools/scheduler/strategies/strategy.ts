import { findChoice, listChoices } from '../choice.ts';
import { Refusal } from '../refusal.ts';
import { type Assignment, assignments } from './assignments.ts';
import { type Priority, priorities } from './priorities.ts';

export interface Strategy {
  /** With aliases and defaults spelled out. */
  name: string;
  priority: Priority;
  assignment: Assignment;
}

const locationAware = ['wow', 'wowgroup'];

/** Reads `<priority>[-<assignment>]`, in any letter case. */
export function parseStrategy(text: string): Strategy {
  const [first = '', ...rest] = text.trim().toLowerCase().split('-');
  if (locationAware.includes(first)) {
    throw new Refusal(404, `The strategy "${first}" needs a file-transfer daemon, which this demo lacks.`);
  }
  const priority = findChoice(priorities, first);
  if (!priority) {
    throw new Refusal(404, `Unknown strategy "${text}". The priorities are ${listChoices(priorities)}.`);
  }
  const assignment = findChoice(assignments, rest.length > 0 ? rest.join('-') : 'roundrobin');
  if (!assignment) {
    throw new Refusal(404, `Unknown strategy "${text}". The assignments are ${listChoices(assignments)}.`);
  }
  return { name: `${priority.name}-${assignment.name}`, priority, assignment };
}
