import type { Rule } from '../rule.ts';

export const writeRules = {} as const satisfies Record<string, Rule>;
