import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { recordManual } from '../../tools/index.ts';
import { planFolder } from '../migrate/support/site.ts';
import { demyst } from '../support/cli.ts';
import { temporaryTree } from '../support/files.ts';
import { corpusPython } from '../support/python.ts';
import { describeWithShared, sharedFolder } from '../support/shared.ts';
import { builtCorpus, corpusDocs } from './support/corpus.ts';
import { launchBrowser, openPage, seriousViolations, serveStatic, visit } from './support/index.ts';

describeWithShared('real manuals that Sphinx reads', () => {
  const python = corpusPython();
  if (!python) return void test.todo('needs micromamba, which installs the Python that builds the corpora');
  const built = (name: 'attrs' | 'flask') => builtCorpus(name, '--sphinx', '--python', python);

  describe.for(['attrs', 'flask'] as const)('%s', { timeout: 600_000 }, (name) => {
    test('scores 100 on every measure', async () => {
      const expected = path.join(sharedFolder, 'corpus', name, 'expected.json');
      const scorer = [
        path.join(sharedFolder, 'yardstick/score'),
        expected,
        await built(name),
        '--show',
        '20',
      ];
      const { status, stdout, stderr } = spawnSync('python3', ['-B', ...scorer], { encoding: 'utf8' });
      console.log(`${name}: ${stdout}`);
      expect(status, stdout + stderr).toBe(0);
    });

    test("has no loss against Sphinx's own build", async () => {
      const html = temporaryTree();
      expect(spawnSync(python, ['-Bm', 'sphinx', '-q', corpusDocs(name), html]).status).toBe(0);
      const { status, stdout } = demyst(['verify', html, await built(name)]);
      expect(status, stdout).toBe(0);
    });
  });

  test("Flask's API page lists its members, fits a phone, and search finds a method", {
    timeout: 600_000,
  }, async () => {
    const [server, browser] = await Promise.all([serveStatic(await built('flask')), launchBrowser()]);
    onTestFinished(async () => void (await Promise.all([server.close(), browser.close()])));
    const { page, problems } = await openPage(browser);
    await visit(page, `${server.url}/quickstart/`);
    await page.locator('.navbar__search-input').click();
    await page.keyboard.type('Flask.route');
    await page.locator('[role=option]', { hasText: 'Flask.route()' }).first().click();
    await page.waitForURL(/\/api.*#flask\.Flask\.route$/);
    await page.locator('[id="flask.Flask.route"]').waitFor();
    const ofClass = page.locator('.theme-doc-toc-desktop li:has(> a[href="#flask.Flask"])');
    expect(await ofClass.locator('ul a[href="#flask.Flask.route"]').count()).toBe(1);
    const { page: phone } = await openPage(browser, { viewport: { width: 390, height: 800 } });
    await visit(phone, `${server.url}/api/`);
    await phone.locator('.navbar__search-input').click();
    await phone.keyboard.type('Flask.route');
    await phone.locator('[role=option]', { hasText: 'Flask.route()' }).first().click();
    await phone.locator('h1').click();
    await expect
      .poll(() => phone.evaluate(() => document.documentElement.scrollWidth))
      .toBeLessThanOrEqual(390);
    await visit(page, `${server.url}/config/`);
    expect([...problems, ...(await seriousViolations(page))]).toEqual([]);
  });

  test("Nextflow's MyST pages are the same with and without it", { timeout: 600_000 }, async () => {
    const docs = temporaryTree();
    cpSync(corpusDocs('nextflow'), docs, { recursive: true });
    const conf = path.join(docs, 'conf.py');
    chmodSync(conf, 0o644);
    const installed =
      'from importlib.util import find_spec\nextensions = [each for each in extensions if find_spec(each.split(".")[0])]\n';
    const without = planFolder(docs);
    writeFileSync(conf, `${readFileSync(conf, 'utf8')}\n${installed}`);
    const withSphinx = planFolder(docs, { record: await recordManual(docs, { python }) });
    expect(withSphinx.paths).toEqual(without.paths);
    for (const name of without.paths.filter((each) => each.endsWith('.mdx')))
      expect(withSphinx.file(name), name).toBe(without.file(name));
  });
});
