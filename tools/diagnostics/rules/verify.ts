import type { Rule } from '../rule.ts';

export const verifyRules = {} as const satisfies Record<string, Rule>;
