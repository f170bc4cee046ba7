import { assignments } from '../../../scheduler/strategies/assignments.ts';
import { priorities } from '../../../scheduler/strategies/priorities.ts';

/** Every priority with every assignment. The first is the scheduler's default. */
export const strategies = priorities.flatMap((priority) =>
  assignments.map(({ name }) => `${priority.name}-${name}`),
);
