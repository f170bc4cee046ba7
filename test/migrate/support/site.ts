import { type PlanOptions, planMigration } from '../../../tools/index.ts';
import { temporaryTree } from '../../support/files.ts';

/** Plans the migration of some files. A page comes back without its front matter. */
export function plan(files: Record<string, string | Uint8Array>, options: Partial<PlanOptions> = {}) {
  return planFolder(temporaryTree(files), options);
}

export function planFolder(source: string, options: Partial<PlanOptions> = {}) {
  const result = planMigration({ source, ...options });
  const file = (name: string) =>
    Buffer.from(result.docs.find(({ path }) => path === name)?.contents ?? '').toString();
  return {
    ...result,
    file,
    page: (name: string) => file(`${name}.mdx`).replace(/^---\n.*?\n---\n/s, ''),
    paths: result.docs.map(({ path }) => path),
    problems: result.diagnostics.map(
      ({ file = '', line, ruleId }) =>
        `${[file.replace(`${source}/`, ''), line ?? []].flat().join(':')} ${ruleId}`,
    ),
  };
}

export const fence = (opening: string, ...lines: string[]) =>
  [`\`\`\`${opening}`, ...lines, '```\n'].join('\n');
