import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { demyst } from '../support/cli.ts';
import { temporaryTree } from '../support/files.ts';
import { describeWithShared, sharedFolder } from '../support/shared.ts';
import { builtCorpus, corpusDocs } from './support/corpus.ts';
import { launchBrowser, openPage, seriousViolations } from './support/index.ts';

const hasSphinx = spawnSync('/usr/bin/python3', ['-c', 'import myst_parser']).status === 0;

/** By the measure that must find it: a page, what to replace in it, and with what. */
const faults: Record<string, [page: string, from: RegExp, to: string]> = {
  text: ['install.html', /<p>Confirm that Java is installed correctly:<\/p>/, ''],
  code: ['install.html', />curl</, '>wget<'],
  anchors: ['install.html', / id="?conda"?(?=[ >])/, ''],
  links: ['install.html', /(?<=href="?)https:\/\/sdkman\.io/, 'https://example.org'],
  pictures: ['reports.html', /<img [^>]*timeline[^>]*>/, ''],
};

describeWithShared("verify, on Sphinx's build of the Nextflow manual", () => {
  if (!hasSphinx) return void test.skip('needs python3-myst-parser, which .ci/run installs');
  let sphinx: string;
  let build: string;

  beforeAll(async () => {
    sphinx = temporaryTree();
    const builder = path.join(sharedFolder, 'yardstick/sphinx-html');
    const { status, stderr } = spawnSync(builder, [corpusDocs('nextflow'), sphinx], { encoding: 'utf8' });
    expect(status, stderr).toBe(0);
    build = await builtCorpus('nextflow');
  });

  test('finds no loss', { timeout: 300_000 }, () => {
    const { status, stdout } = demyst(['verify', sphinx, build]);
    expect(stdout).toContain('No loss in 96 pages.');
    expect(status).toBe(0);
  });

  test('finds each planted fault, and shows it in a report', { timeout: 300_000 }, async () => {
    const damaged = temporaryTree();
    cpSync(build, damaged, { recursive: true });
    for (const [page, from, to] of Object.values(faults)) {
      for (const name of [page, page.replace('.html', '/index.html')]) {
        const html = readFileSync(path.join(damaged, name), 'utf8');
        expect(from.test(html), `${name} has ${from}`).toBe(true);
        writeFileSync(path.join(damaged, name), html.replace(from, to));
      }
    }

    const report = path.join(temporaryTree(), 'report.html');
    const { status, stdout } = demyst(['verify', sphinx, damaged, '--format', 'json', '--report', report]);
    const found = JSON.parse(stdout).misses.map(
      (miss: Record<string, string>) => `${miss.measure} ${miss.page}`,
    );
    expect(new Set(found)).toEqual(
      new Set(Object.entries(faults).map(([measure, [page]]) => `${measure} ${page}`)),
    );
    expect(status).toBe(1);

    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page, problems } = await openPage(browser);
    await page.goto(pathToFileURL(report).href);
    expect(await page.locator('nav a').allTextContents()).toEqual(['install.html', 'reports.html']);
    expect(await page.locator('.code del, .code ins').allTextContents()).toEqual(['curl', 'wget']);
    expect(
      await page.locator('.pictures img').evaluate((img: HTMLImageElement) => img.naturalWidth),
    ).toBeGreaterThan(0);
    expect([...problems, ...(await seriousViolations(page))]).toEqual([]);
  });
});
