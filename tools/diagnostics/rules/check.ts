import type { Rule } from '../rule.ts';

export const checkRules = {} as const satisfies Record<string, Rule>;
