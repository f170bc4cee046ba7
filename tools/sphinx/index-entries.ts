import type { IndexEntry } from './outline.ts';

/** The lines that Sphinx's general index gives an entry of a type such as `pair`. */
export function indexEntriesOf(type: string, value: string): IndexEntry[] {
  const [first = '', second, third] = value.split(';').map((part) => part.trim());
  if (!first) return [];
  if (!second) return [{ term: first }];
  if (type === 'pair')
    return [
      { term: first, subterm: second },
      { term: second, subterm: first },
    ];
  if (type === 'triple' && third) {
    return [
      { term: first, subterm: `${second} ${third}` },
      { term: second, subterm: `${third}, ${first}` },
      { term: third, subterm: `${first} ${second}` },
    ];
  }
  if (type === 'see' || type === 'seealso')
    return [{ term: first, subterm: `${type === 'see' ? 'see' : 'see also'} ${second}`, isPointer: true }];
  return [{ term: first, subterm: second }];
}

/** The same for the text of an `index` directive, whose lines are `type: value`, or terms between commas. */
export function parseIndexEntries(written: string): IndexEntry[] {
  return written.split('\n').flatMap((line) => {
    const [, type, value = ''] = /^\s*!?\s*(?:(single|pair|triple|see|seealso):)?(.*)$/.exec(line) ?? [];
    return type
      ? indexEntriesOf(type, value)
      : value.split(',').flatMap((term) => indexEntriesOf('single', term.replace(/^\s*!/, '')));
  });
}
