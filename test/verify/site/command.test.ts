import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { renderReport } from '../../../tools/verify/index.ts';
import { formatVerify } from '../../../tools/verify/report/terminal.ts';
import { demyst } from '../../support/cli.ts';
import { temporaryTree } from '../../support/files.ts';
import { newManual, oldManual, planted, verifyBodies, verifyFiles, without } from './support.ts';

const reworded = planted('three times', 'four times');
const acceptFile = (text: string) => path.join(temporaryTree({ 'accept.yaml': text }), 'accept.yaml');

test('the command prints each miss and the scores, writes a report, and exits 1 on a loss', () => {
  const [sphinx, report] = [temporaryTree(oldManual), path.join(temporaryTree(), 'new/report.html')];
  const { status, stdout } = demyst(['verify', sphinx, temporaryTree(reworded), '--report', report]);
  expect(status).toBe(1);
  expect(stdout).toContain('guide/run.html  Text has changed.  [lost-text]\n    in:  Retries\n');
  expect(stdout).toMatch(/^text +90\.0% {2}9 of 10$/m);
  expect(readFileSync(report, 'utf8')).toContain('It tries <ins>four</ins> times.');
  expect(demyst(['verify', sphinx, temporaryTree(newManual())]).status).toBe(0);
});

test('reports as JSON and as GitHub annotations', () => {
  const result = verifyFiles(oldManual, reworded);
  expect(JSON.parse(formatVerify(result, 'json'))).toMatchObject({
    ok: false,
    scores: { text: { total: 10, lost: 1 } },
    misses: [{ ruleId: 'lost-text', page: 'guide/run.html', new: 'It tries four times.', accepted: false }],
  });
  expect(formatVerify(result, 'github')).toMatch(/^::error title=lost-text::guide\/run\.html: Text has/);
});

describe('the HTML report', () => {
  test('puts the worst page first, and holds its pictures', () => {
    const files = { ...reworded, 'assets/images/tide-3c.png': 'other' };
    const html = renderReport(verifyFiles(oldManual, without(files, 'assets/files/ports-9f.csv')));
    const pages = [...html.matchAll(/<h2 id="page-\d+">(\S+)/g)].map((match) => match[1]);
    expect(pages).toEqual(['index.html', 'guide/run.html']);
    expect(html).toContain(`src="data:image/png;base64,${btoa('other')}"`);
    expect(html).not.toMatch(/(src|href)="(?!data:|#)/);
  });

  test('puts a run of like losses under one headline', () => {
    const html = renderReport(verifyBodies('<p>One</p><p>Two</p>', ''));
    expect([html.match(/Text is missing/g)?.length, html.match(/<del>/g)?.length]).toEqual([1, 2]);
  });

  test("shows a page's text as text", () => {
    const html = renderReport(verifyBodies('<p>&lt;script>alert(1)&lt;/script></p>', ''));
    expect(html).toContain('&#60;script&#62;alert(1)');
    expect(html).not.toContain('<script');
  });
});

describe('an accept file', () => {
  test('covers the differences that it lists, and warns of an entry that covers none', () => {
    const accept = acceptFile(`formatVersion: 1
accept:
  - { page: guide/*, old: It tries three times., reason: Reworded }
  - { page: index.html, measure: links }
`);
    const { ok, scores, misses, warnings } = verifyFiles(oldManual, reworded, { accept });
    expect([ok, scores.text.accepted, misses[0]?.accepted]).toEqual([true, 1, { reason: 'Reworded' }]);
    expect(warnings).toMatchObject([{ ruleId: 'accept-unused', line: 4 }]);
    expect(verifyFiles(oldManual, planted('once a day', 'twice'), { accept }).ok).toBe(false);
  });

  test('may be typed with plain quotes, in a YAML block', () => {
    const accept = acceptFile(
      `formatVersion: 1\naccept:\n  - page: index.html\n    old: |\n      It's a "small" tool -- try it.\n`,
    );
    expect(verifyFiles(oldManual, planted('try it', 'use it'), { accept }).scores.text.accepted).toBe(1);
  });

  test('is updated with its comments kept, and does not cover a later change to the same text', () => {
    const accept = acceptFile('# Ours\nformatVersion: 1\naccept:\n  - page: stale.html\n');
    expect(verifyFiles(oldManual, reworded, { accept, updateAccept: true }).ok).toBe(true);
    expect(readFileSync(accept, 'utf8')).toBe(`# Ours
formatVersion: 1
accept:
  - page: guide/run.html
    measure: text
    old: It tries three times.
    new: It tries four times.
`);
    expect(verifyFiles(oldManual, reworded, { accept }).ok).toBe(true);
    expect(verifyFiles(oldManual, planted('three times', 'five times'), { accept }).ok).toBe(false);
  });

  test.each([
    ['accept: [', 'It is not YAML'],
    ['accept: []', 'It must start with "formatVersion: 1"'],
    ['formatVersion: 2', 'This file has format 2'],
    ['formatVersion: 1\naccept:\n  - old: a', 'Each entry needs a "page"'],
    ['formatVersion: 1\naccept:\n  - {page: a, measure: link}', 'Did you mean "links"?'],
    ['formatVersion: 1\naccept:\n  - {page: a, olde: b}', 'There is no field "olde"'],
  ])('is refused when it reads %j', (text, message) => {
    expect(() => verifyFiles(oldManual, reworded, { accept: acceptFile(text) })).toThrow(message);
  });
});
