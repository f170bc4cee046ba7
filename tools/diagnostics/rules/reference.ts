import type { Rule } from '../rule.ts';

export const referenceRules = {} as const satisfies Record<string, Rule>;
