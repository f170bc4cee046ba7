import type { Rule } from './rule.ts';
import { checkRules } from './rules/check.ts';
import { exampleRules } from './rules/examples.ts';
import { inputRules } from './rules/input.ts';
import { migrateRules } from './rules/migrate.ts';
import { referenceRules } from './rules/reference.ts';
import { verifyRules } from './rules/verify.ts';
import { writeRules } from './rules/write.ts';

/** Every rule that any command reports. The manual's list of rule ids is generated from it. */
export const rules = {
  ...inputRules,
  ...migrateRules,
  ...writeRules,
  ...checkRules,
  ...verifyRules,
  ...referenceRules,
  ...exampleRules,
} as const satisfies Record<string, Rule>;

export type RuleId = keyof typeof rules;
