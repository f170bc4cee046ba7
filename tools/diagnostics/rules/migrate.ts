import type { Rule } from '../rule.ts';

export const migrateRules = {} as const satisfies Record<string, Rule>;
