import { expect, test } from 'vitest';
import demyst from '../../tools/docusaurus/index.ts';

async function load(options, baseUrl = '/') {
  const seen = { routes: [], data: undefined };
  const plugin = await demyst({ baseUrl, siteDir: '.' }, { id: 'default', ...options });
  await plugin.contentLoaded({
    actions: {
      setGlobalData: (data) => Object.assign(seen, { data }),
      createData: async (name) => name,
      addRoute: ({ path }) => seen.routes.push(path),
    },
  });
  return seen;
}

test('adds the page under the base URL', async () => {
  expect(await load({}, '/docs/')).toEqual({
    routes: ['/docs/playground'],
    data: { pageUrl: '/docs/playground', schedulerUrl: null },
  });
});

test('moves the page, or leaves it out', async () => {
  expect((await load({ playgroundPath: 'try' })).routes).toEqual(['/try']);
  expect(await load({ playgroundPath: false })).toMatchObject({ routes: [], data: { pageUrl: null } });
});

test.each([
  ['https://example.org/cws', 'https://example.org/cws'],
  ['/api/scheduler', '/api/scheduler'],
  ['', null],
])('takes the scheduler at "%s"', async (schedulerUrl, expected) => {
  expect((await load({ schedulerUrl })).data.schedulerUrl).toBe(expected);
});

test.each([
  [{ schedulerURL: '/x' }, 'no option "schedulerURL". Did you mean "schedulerUrl"?'],
  [{ schedulerUrl: 'localhost:8080' }, '"schedulerUrl" must be an http(s) URL'],
  [{ schedulerUrl: 'https://me:secret@example.org' }, 'with no password'],
  [{ playgroundPath: true }, '"playgroundPath" must be a route'],
  [{ references: {} }, '"references" must be an array'],
  [{ references: [{ out: 'docs/api' }] }, 'references[0] needs "input"'],
])('refuses %j', async (options, message) => {
  await expect(load(options)).rejects.toThrow(message);
});
