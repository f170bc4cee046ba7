import { parseFragment } from 'parse5';

const squeeze = (text: string) => text.replace(/\s+/g, '');
const textOf = (node) => node.value ?? node.childNodes?.map(textOf).join('') ?? '';

/** What a reader gets from some HTML: its text less white space, its code, links and pictures. */
export function shownIn(html: string) {
  const shown = { text: '', code: [] as string[], links: [] as string[], pictures: [] as string[] };
  const visit = (node) => {
    const attribute = (name: string) => node.attrs.find((each) => each.name === name)?.value;
    if (node.tagName === 'style' || node.tagName === 'script') return;
    if (node.nodeName === '#text') shown.text += squeeze(node.value);
    if (node.tagName === 'pre') shown.code.push(textOf(node).replace(/^\n+|\s+$/g, ''));
    if (node.tagName === 'a' && attribute('href')) shown.links.push(attribute('href'));
    if (node.tagName === 'img' && attribute('src')) shown.pictures.push(attribute('src'));
    for (const child of node.childNodes ?? []) visit(child);
  };
  visit(parseFragment(html));
  return shown;
}
