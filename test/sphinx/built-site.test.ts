import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { recordManual } from '../../tools/index.ts';
import { planFolder } from '../migrate/support/site.ts';
import { temporaryTree } from '../support/files.ts';
import { needsPython, sphinxPythons } from '../support/python.ts';

const pythons = sphinxPythons();
if (pythons.length === 0) test.todo(needsPython);

const conf = `
language = 'de'
numfig = True
html_static_path = ['look']
open('made.csv', 'w').write('a,b')

def setup(app):
    app.connect('html-collect-pages', lambda app: [('tags/all', {}, 'page.html')])
`;

const index = `Start
=====

.. only:: latex

   .. figure:: look/dial.svg

      Printed

.. _dial:

.. figure:: look/dial.svg

   Shown

:numref:\`dial\`

.. raw:: html

   <img src="_static/dial.svg" onclick="go()">

.. literalinclude:: ../../beside.txt

\`Data <made.csv>\`_
`;

describe.for(pythons)('what Sphinx %s adds when it builds', ([, python]) => {
  const root = temporaryTree({
    'beside.txt': 'From beside the repository.\n',
    'project/.git/HEAD': '',
    'project/docs/conf.py': conf,
    'project/docs/index.rst': index,
    'project/docs/look/dial.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  });
  const docs = path.join(root, 'project/docs');
  let site: ReturnType<typeof planFolder>;

  beforeAll(async () => {
    site = planFolder(docs, { root, record: await recordManual(docs, { python, root }) });
  });

  test("a caption has the number and the language of Sphinx's references to it", () => {
    const [, number] = /\[(Abb\. \d)\]\(#dial\)/.exec(site.page('index')) ?? [];
    expect(site.page('index')).toContain(`<figcaption>${number} Shown`);
  });

  test('a file of _static is found in the folder that Sphinx copies there', () => {
    expect(site.file('_static/dial.svg')).toContain('<svg');
  });

  test('a file that the build writes comes along if a page links to it', () => {
    expect(site.file('made.csv')).toBe('a,b');
  });

  test('a page that an extension adds is reported', () => {
    expect(site.diagnostics.map(({ reason }) => reason)).toContainEqual(
      expect.stringContaining('The page tags/all'),
    );
  });

  test('a problem in raw HTML is reported at its own line', () => {
    expect(site.problems).toContain('index.rst:18 html-script');
  });

  test('a wider root lets Sphinx read beside the repository', () => {
    expect(site.file('_assets/beside.txt')).toContain('From beside the repository.');
  });
});
