import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import { didYouMean, rules } from '../diagnostics/index.ts';
import { definitionForms } from '../migrate/codemods/options.ts';
import type { Config } from '../migrate/config.ts';

/** An object whose unknown keys are named, with the nearest known one. */
function strict<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const explain = (key: string): string =>
    `"${key}" is not a known key.${didYouMean(key, Object.keys(shape))}`;
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? issue.keys.map(explain).join(' ') : undefined),
  });
}

const callback = z.custom((value) => typeof value === 'function', 'Expected a function.');
const component = z
  .string()
  .regex(/^[A-Z][A-Za-z0-9]*$/, 'Expected the name of a component, such as "AddedInVersion".')
  .refine(
    (name) =>
      !/^(?:Anchor|Api(?:Object|Signature|Field)|Tabs|TabItem|CodeBlock|CodeExcerpt|Head|Details)$/.test(
        name,
      ),
    'The site has another component of this name.',
  );
const optionKind = z.union(
  [z.enum(['flag', 'text', 'number']), z.array(z.string())],
  'Expected "flag", "text", "number" or a list of choices.',
);

const common = {
  names: z.array(z.string().min(1)),
  description: z.string().optional(),
  like: z.string().optional(),
  run: callback.optional(),
};
const hasOneMeaning = (declaration: { like?: unknown; run?: unknown }): boolean =>
  (declaration.like === undefined) !== (declaration.run === undefined);
const needsMeaning = 'Expected either "run" or "like".';

const directive = strict({
  ...common,
  argument: z.enum(['none', 'optional', 'required']).optional(),
  options: z.record(z.string(), optionKind).optional(),
  body: z.enum(['myst', 'text', 'none']).optional(),
}).refine(hasOneMeaning, needsMeaning);
const role = strict({ ...common, matches: callback.optional() }).refine(hasOneMeaning, needsMeaning);
const severity = z.enum(['error', 'warning', 'info', 'off']).optional();

const schema = strict({
  out: z.string(),
  into: z.string(),
  route: z.string(),
  oldUrls: z.array(z.string()),
  baseUrl: z.string(),
  root: z.string(),
  strict: z.boolean(),
  runConf: z.boolean(),
  sphinx: z.boolean(),
  python: z.string(),
  sphinxDefines: z.record(z.string(), z.string()),
  sphinxTags: z.array(z.string()),
  sphinxConfDir: z.string(),
  sphinxSave: z.string(),
  sphinxLoad: z.string(),
  inlineIncludes: z.boolean(),
  keepSlugs: z.boolean(),
  definitions: z.enum(definitionForms),
  only: z.array(z.string()),
  skip: z.array(z.string()),
  conf: z.record(z.string(), z.unknown()),
  inventories: z.record(
    z.string(),
    z.union([z.string(), strict({ file: z.string(), url: z.url() })], 'Expected a path, or { file, url }.'),
  ),
  rules: strict(Object.fromEntries(Object.keys(rules).map((id) => [id, severity]))),
  versionTags: strict({ added: component, changed: component, deprecated: component })
    .partial()
    .refine(
      (tags) => new Set(Object.values(tags)).size === Object.keys(tags).length,
      'Each tag needs a name of its own.',
    ),
  directives: z.array(directive),
  roles: z.array(role),
} satisfies Record<keyof Config, z.ZodType>).partial();

/** What is wrong with a config, each with the path of its key. */
export function configProblems(value: unknown): string[] {
  const issues = schema.safeParse(value).error?.issues ?? [];
  return issues.map(({ path, message }) => (path.length > 0 ? `${toDotPath(path)}: ${message}` : message));
}
