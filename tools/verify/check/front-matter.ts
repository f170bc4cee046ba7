import { type Document, parseDocument } from 'yaml';
import { Diagnostic } from '../../diagnostics/index.ts';
import { findFrontMatter } from '../../io/front-matter.ts';

export type FrontMatter = Record<string, unknown>;

// Docusaurus turns a number or a date into text where it wants text.
const isText = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';
const isFilled = (value: unknown): boolean => isText(value) && value !== '';
const isBoolean = (value: unknown): boolean => /^(true|false)$/i.test(String(value));
const isNumber = (value: unknown): boolean => isFilled(value) && !Number.isNaN(Number(value));

const fields: [names: string[], expected: string, accepts: (value: unknown) => boolean][] = [
  [['title', 'description'], 'text', isText],
  [
    ['slug', 'image', 'sidebar_label', 'sidebar_class_name', 'pagination_label'],
    'text that is not empty',
    isFilled,
  ],
  [['id'], 'text with no slash', (value) => isFilled(value) && !String(value).includes('/')],
  [['keywords'], 'a list of texts', (value) => Array.isArray(value) && value.every(isFilled)],
  [['tags'], 'a list', Array.isArray],
  [['hide_title', 'hide_table_of_contents', 'draft', 'unlisted'], 'true or false', isBoolean],
  [['sidebar_position', 'toc_min_heading_level', 'toc_max_heading_level'], 'a number', isNumber],
];

/** Docusaurus's parser lets quotes and brackets go on in a line that is not indented. */
function parseLeniently(yaml: string): Document {
  const parse = (text: string): Document => parseDocument(text, { prettyErrors: false, logLevel: 'error' });
  const strict = parse(yaml);
  if (!/Missing closing|sufficiently indented/.test(strict.errors[0]?.message ?? '')) return strict;
  const indented = parse(yaml.replace(/^(?![\w-]+:\s|[\s#]|- |$)/gm, ' '));
  return indented.errors.length === 0 ? indented : strict;
}

export function readFrontMatter(text: string, file: string): { data: FrontMatter; problems: Diagnostic[] } {
  const yaml = findFrontMatter(text)?.yaml ?? '';
  const problem = (reason: string, offset: number): Diagnostic =>
    new Diagnostic('mdx-front-matter', reason, { file, line: yaml.slice(0, offset).split('\n').length + 1 });

  const document = parseLeniently(yaml);
  let data: FrontMatter;
  try {
    if (document.errors[0]) throw document.errors[0];
    data = Object(document.toJS());
  } catch (error) {
    const reason = `The front matter is not YAML: ${(error as Error).message}.`;
    return { data: {}, problems: [problem(reason, document.errors[0]?.pos[0] ?? 0)] };
  }
  const problems = fields.flatMap(([names, expected, accepts]) =>
    names
      .filter((name) => name in data && !accepts(data[name]))
      .map((name) => problem(`"${name}" must be ${expected}.`, yaml.search(new RegExp(`^${name}:`, 'm')))),
  );
  return { data, problems };
}
