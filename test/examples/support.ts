import { readFileSync } from 'node:fs';
import path from 'node:path';
import { testExamples } from '../../tools/examples/index.ts';
import { temporaryTree } from '../support/files.ts';

export const fence = (code, meta = '', language = 'nextflow') =>
  `\`\`\`${`${language} ${meta}`.trim()}\n${code}\n\`\`\`\n`;

export const shell = (command, inputs = '') =>
  `process RUN {\ndebug true\n${inputs}script:\n"""\n${command}\n"""\n}\n`;

/** A site with these files. The owner gets demyst from git, so that none is packed unless a test asks for it. */
export function site(files) {
  const folder = temporaryTree({
    'site/docusaurus.config.js': 'export default {\n  title: "Locks",\n};\n',
    'site/package.json': '{"dependencies": {"demyst": "github:locks/demyst"}}',
    ...files,
  });
  const at = (name) => path.join(folder, name);
  return {
    folder,
    at,
    read: (name) => readFileSync(at(name), 'utf8'),
    run: (options = {}) => testExamples({ target: at('site'), ...options }),
  };
}

/** The first example of a page, with the severity of its diagnostic. */
export async function exampleIn(page, files = {}) {
  const { examples, diagnostics } = await site({ 'site/docs/a.mdx': page, ...files }).run();
  return { ...examples[0], severity: diagnostics[0]?.severity };
}
