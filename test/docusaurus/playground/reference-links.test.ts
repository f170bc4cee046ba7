import { expect, test } from 'vitest';
import { wordsAt } from '../../../tools/docusaurus/playground/editor/vocabulary.ts';
import { findReferenceLinks } from '../../../tools/docusaurus/playground/reference-links.ts';
import { temporaryTree } from '../../support/files.ts';

const pages = {
  'guide.mdx': '## memory\n\n```sh\n## cpus\n## time\n## tag\n## label\n```\n',
  'process.mdx': '#### `cpus`\n\n## cpus\n\n## memory {/* #ram */}\n\n## time\n',
  'config.mdx': '## `docker.enabled`\n\n## `cws.strategy`\n',
};
const docs = Object.keys(pages).map((name) => ({
  source: `@site/${name}`,
  permalink: `/v/${name.slice(0, -4)}`,
}));
const content = { default: { loadedVersions: [{ isLast: true, docs }] } };
const links = await findReferenceLinks({ 'docusaurus-plugin-content-docs': content }, temporaryTree(pages));

test("a directive's entry is in the longest list of directives, under the id that Docusaurus gives it", () => {
  expect(links.directives).toEqual({
    cpus: '/v/process#cpus-1',
    memory: '/v/process#ram',
    time: '/v/process#time',
  });
});

test('the editor offers each link, also for an option that only the site knows', () => {
  const urlOf = (file, before, name) => wordsAt(file, before, links).find(({ label }) => label === name)?.url;
  expect(urlOf('main.nf', 'process A {\n', 'memory')).toBe('/v/process#ram');
  expect(urlOf('nextflow.config', '', 'process.time')).toBe('/v/process#time');
  expect(urlOf('nextflow.config', 'docker {\n', 'enabled')).toBe('/v/config#dockerenabled');
});
