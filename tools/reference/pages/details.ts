import type { PhrasingContent, RootContent } from 'mdast';
import { code, element, list, paragraph, strong, text } from '../../mdx/build.ts';
import type { AllowedValue, Details, Example, Fact, Item, ItemList, Span } from '../model.ts';
import { codeList, fact } from '../spans.ts';
import { renderProse, renderTitle } from './prose.ts';
import { codeOf, oneLine, renderSpans } from './spans.ts';

export interface Linker {
  urlOfName: (name: string) => string | undefined;
}

/** More allowed values than this are folded away. */
const manyValues = 30;

/** Type, default, allowed values and constraints, one to a line. */
export function renderFacts(details: Details, linker: Linker): RootContent[] {
  const { type, required, values = [] } = details;
  const facts: Fact[] = [
    ...fact('Type', type?.length && required ? [...type, ' (required)'] : type),
    ...fact('Required', required && !type?.length ? ['yes'] : []),
    ...fact('Default', details.default),
    ...fact(values.length === 1 ? 'Value' : 'Allowed values', fitsOnLine(values) ? valueList(values) : []),
    ...(details.facts ?? []),
  ];
  const lines = facts.flatMap(({ label, value }, index): PhrasingContent[] => [
    ...(index > 0 ? [{ type: 'break' as const }] : []),
    strong([text(`${oneLine(label)}:`)]),
    text(' '),
    ...renderSpans(value, linker.urlOfName),
  ]);
  return lines.length > 0 ? [paragraph(lines)] : [];
}

/** What follows the description: explained values, lists of parts, and examples. */
export function renderExtras(
  { values = [], lists = [], examples = [] }: Details,
  linker: Linker,
): RootContent[] {
  return [
    ...(fitsOnLine(values) ? [] : renderValues(values, linker)),
    ...lists.flatMap((items) => renderList(items, linker)),
    ...renderExamples(examples),
  ];
}

export function folded(summary: string, blocks: RootContent[]): RootContent {
  return element('details', {}, [element('summary', {}, [text(summary)]), ...blocks]);
}

export function label(title: string): RootContent {
  return paragraph([strong([text(oneLine(title))])]);
}

function fitsOnLine(values: AllowedValue[]): boolean {
  return values.length <= manyValues && !values.some(({ description }) => description);
}

function valueList(values: AllowedValue[]): Span[] {
  return codeList(values.map(({ value }) => value));
}

function renderValues(values: AllowedValue[], linker: Linker): RootContent[] {
  const block = values.some(({ description }) => description)
    ? list(values.map(({ value, description }) => led([codeOf(value)], renderProse(description))))
    : paragraph(renderSpans(valueList(values), linker.urlOfName));
  if (values.length > manyValues) return [folded(`${values.length} allowed values`, [block])];
  return [label('Allowed values'), block];
}

/** Runs a name into the first paragraph about it. */
function led(lead: PhrasingContent[], blocks: RootContent[]): RootContent[] {
  const [first, ...rest] = blocks;
  if (lead.length === 0) return blocks;
  if (first?.type !== 'paragraph') return [paragraph(lead), ...blocks];
  return [paragraph([...lead, text(': '), ...first.children]), ...rest];
}

function renderList({ title, items }: ItemList, linker: Linker): RootContent[] {
  // A request has one body, which needs no bullet and no name.
  const [sole] = items;
  if (sole && items.length === 1 && !sole.name && !sole.when) {
    return [
      label(title),
      ...renderFacts(sole, linker),
      ...renderProse(sole.description),
      ...renderExtras(sole, linker),
    ];
  }
  return [label(title), list(items.map((item) => renderItem(item, linker)))];
}

function renderItem(item: Item, linker: Linker): RootContent[] {
  const notes: Span[][] = [
    item.type ?? [],
    item.required ? ['required'] : [],
    item.deprecated ? ['deprecated'] : [],
  ];
  const summary = notes
    .filter((note) => note.length > 0)
    .flatMap((note, index) => (index ? [', ', ...note] : note));
  const name = nameOf(item, linker);
  const bracketed = name.length > 0 && summary.length > 0 ? [' (', ...summary, ')'] : summary;
  const lead = [...name, ...renderSpans(bracketed, linker.urlOfName)];
  return [
    ...led(lead, renderProse(item.description ?? (item.name || item.when?.length ? item.title : undefined))),
    ...renderFacts({ ...item, type: undefined, required: undefined }, linker),
    ...renderExtras(item, linker),
  ];
}

function nameOf({ name, when, title }: Item, linker: Linker): PhrasingContent[] {
  if (name) return [codeOf(name)];
  if (when?.length) return renderSpans(['When ', ...when], linker.urlOfName);
  return title ? [renderTitle(title)] : [];
}

export function renderExamples(examples: Example[]): RootContent[] {
  const isShort = ({ title, language, code }: Example): boolean =>
    !title && ['json', 'text'].includes(language) && code.length <= 100 && !code.includes('\n');
  const short = examples.filter(isShort);
  const heading = strong([text(short.length === 1 ? 'Example:' : 'Examples:')]);
  const line = paragraph([
    heading,
    text(' '),
    ...renderSpans(codeList(short.map((one) => one.code)), () => undefined),
  ]);
  const blocks = examples
    .filter((example) => !isShort(example))
    .map(({ title = 'Example', language, code: source }) =>
      // A quote would end the title early, and braces would be read as lines to highlight.
      code(source, language.replace(/[^\w-]/g, ''), `title="${oneLine(title).replace(/["`{}\\]/g, '')}"`),
    );
  return [...(short.length > 0 ? [line] : []), ...blocks];
}
