import { type Element, isTag } from 'domhandler';
import type { Mark } from './content.ts';
import { textIn } from './dom.ts';
import * as markup from './markup.ts';
import { collapseSpace, textKey } from './normalize.ts';

/** What an element tells the reader besides its words, if anything. */
export function markOf(element: Element): Mark | undefined {
  const words = (): string => textKey(collapseSpace(textIn(element)));
  const { title } = element.attribs;
  switch (element.name) {
    case 's':
    case 'del':
    case 'strike':
      return words() ? { kind: 'struck', value: words() } : undefined;
    case 'sub':
    case 'sup':
      return words() && !markup.holdsFootnoteMark(element)
        ? { kind: element.name, value: words() }
        : undefined;
    case 'abbr':
      return title ? { kind: 'abbreviation', value: textKey(collapseSpace(title)) } : undefined;
    case 'input':
      return markup.isTaskBox(element)
        ? { kind: 'task', value: 'checked' in element.attribs ? 'done' : 'open' }
        : undefined;
    default:
      return undefined;
  }
}

/** The number that a browser puts before each item of an ordered list. */
export function numbersOf(list: Element): Map<Element, number> {
  let next = Number(list.attribs.start ?? 1);
  const items = list.children.filter(isTag).filter(({ name }) => name === 'li');
  return new Map(
    items.map((item) => {
      next = Number(item.attribs.value ?? next);
      return [item, next++];
    }),
  );
}
