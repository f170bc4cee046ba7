import { parseDocument } from 'yaml';
import { Diagnostic } from '../../diagnostics/index.ts';

export type FrontMatter = Record<string, unknown>;

// Docusaurus turns a number or a date into text where it wants text.
const isText = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';
const isBoolean = (value: unknown): boolean => /^(true|false)$/i.test(String(value));
const isNumber = (value: unknown): boolean => isText(value) && !Number.isNaN(Number(value));

const fields: [names: string[], expected: string, accepts: (value: unknown) => boolean][] = [
  [['title', 'description', 'slug', 'sidebar_label', 'pagination_label'], 'text', isText],
  [['id'], 'text with no slash', (value) => isText(value) && !String(value).includes('/')],
  [['keywords'], 'a list of texts', (value) => Array.isArray(value) && value.every(isText)],
  [['tags'], 'a list', Array.isArray],
  [['hide_title', 'hide_table_of_contents', 'draft', 'unlisted'], 'true or false', isBoolean],
  [['sidebar_position', 'toc_min_heading_level', 'toc_max_heading_level'], 'a number', isNumber],
];

export function readFrontMatter(text: string, file: string): { data: FrontMatter; problems: Diagnostic[] } {
  const yaml = /^---[ \t]*\n([\s\S]*?)^---[ \t]*$/my.exec(text)?.[1] ?? '';
  const problem = (reason: string, offset: number): Diagnostic =>
    new Diagnostic('mdx-front-matter', reason, { file, line: yaml.slice(0, offset).split('\n').length + 1 });

  const document = parseDocument(yaml, { prettyErrors: false, logLevel: 'error' });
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
