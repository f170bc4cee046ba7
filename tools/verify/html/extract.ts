import { selectAll } from 'css-select';
import { type AnyNode, type Element, isTag, isText } from 'domhandler';
import { decodeUrlPart, splitUrl } from '../url.ts';
import { type Block, type Content, cellDivider } from './content.ts';
import { ContentBuilder, type Setting } from './content-builder.ts';
import { find, textIn } from './dom.ts';
import { markOf, numbersOf } from './marks.ts';
import * as markup from './markup.ts';
import { bareTex, collapseSpace, trimCode, versionLabel } from './normalize.ts';
import { pageBody, surroundingsIn } from './surroundings.ts';

/** Identifies the picture at an address by its bytes, since each generator renames the file. */
export type IdentifyPicture = (src: string) => Pick<Block, 'key' | 'source'>;

/** Unlike a class of characters such as `[^a-z]`, it follows a word and holds no range. */
const typedFootnoteMark = /(?<!\s)(\[\^(?!\w-\w(?:\w-\w)*_?\])[\w-]+\])/;

/** Reads what a page's body shows. */
export function extractContent(body: Element, identify: IdentifyPicture): Content {
  const builder = new ContentBuilder();

  // All of a row is one block, whatever its cells hold.
  function boundary(setting: Setting): void {
    if (setting.kind === 'row') builder.text(' ', setting);
    else builder.endBlock();
  }

  function addChildren(element: Element, setting: Setting): void {
    for (const child of element.children) add(child, setting);
  }

  function add(node: AnyNode, outer: Setting): void {
    if (isText(node)) addText(node.data, node.parent as Element, outer);
    if (!isTag(node)) return;
    const mark = markOf(node);
    if (mark) builder.mark(mark);
    if (markup.isChrome(node) || markup.isStockTitle(node)) return;
    const setting: Setting = {
      kind: outer.kind === 'text' && markup.isHeading(node) ? 'heading' : outer.kind,
      ...surroundingsIn(node, outer),
    };
    const standsAlone = markup.isBlock(node) || markup.isVersionLabel(node);
    if (standsAlone) boundary(outer);
    const { id, name } = node.attribs;
    if (id) builder.anchor(id, isGenerated(id, node));
    if (name && node.name === 'a') builder.anchor(name, false);
    addElement(node, setting);
    if (standsAlone) boundary(outer);
  }

  // A mark that either generator left as it was typed still stands for a footnote.
  function addText(text: string, parent: Element, setting: Setting): void {
    const parts = text.includes('[^') && !markup.isInCode(parent) ? text.split(typedFootnoteMark) : [text];
    for (const [at, part] of parts.entries()) {
      if (at % 2 === 1) builder.mark({ kind: 'unlinked', value: part });
      builder.text(at % 2 === 1 ? '[*]' : part, setting);
    }
  }

  function addElement(element: Element, setting: Setting): void {
    const { href, src, data, class: classes = '' } = element.attribs;
    if (element.name === 'br') builder.text(' ', setting);
    else if (element.name === 'svg') addDrawing(element, setting);
    else if (markup.isNumber(element)) builder.number(textIn(element));
    else if (markup.isFootnoteMark(element)) {
      builder.mark({ kind: 'footnote', value: splitUrl(href ?? '').fragment });
      builder.text('[*]', setting);
    } else if (markup.isMath(element)) addMath(element, setting);
    else if (element.name === 'ol') addNumberedList(element, setting);
    else if (markup.isVersionLabel(element)) {
      const kinds = `${classes} ${(element.parent as Element).attribs.class}`;
      builder.text(versionLabel(collapseSpace(textIn(element)), kinds), setting);
    } else if (markup.isDiagram(element)) {
      const source = trimCode(textIn(element)).trim();
      builder.block({ ...setting, kind: 'diagram', text: source, key: source });
    } else if (markup.isPicture(element)) {
      const address = src ?? data ?? '';
      const text = address.startsWith('data:') ? (element.attribs.alt ?? 'inline image') : address;
      builder.block({ ...setting, kind: 'picture', text, alt: altOf(element), ...identify(address) });
    } else if (element.name === 'pre') addCode(element, setting);
    else if (markup.isToctree(element)) addToctree(element, setting);
    else if (markup.isRow(element) && setting.kind !== 'row') addRow(element, setting);
    else if (element.name === 'a' && href !== undefined && !markup.isGeneratedLink(element)) {
      builder.link(href, () => addChildren(element, setting));
    } else addChildren(element, setting);
  }

  function addMath(math: Element, setting: Setting): void {
    const tex = bareTex(texIn(math));
    if (!markup.isFailedMath(math)) builder.mark({ kind: 'maths', value: tex });
    builder.text(`$${tex}$`, setting);
  }

  function addNumberedList(list: Element, setting: Setting): void {
    const numbers = numbersOf(list);
    for (const child of list.children) {
      const number = numbers.get(child as Element);
      if (number === undefined) add(child, setting);
      else builder.mark({ kind: 'number', value: String(number) }, () => add(child, setting));
    }
  }

  function addCode(pre: Element, setting: Setting): void {
    const code = trimCode(codeIn(pre));
    for (const link of selectAll<AnyNode, Element>('a[href]', pre)) {
      builder.link(link.attribs.href ?? '', () => {});
    }
    if (setting.kind === 'row' && code.includes('\n')) builder.mark({ kind: 'code', value: code });
    if (setting.kind === 'row') builder.text(code, setting);
    else if (code) builder.block({ ...setting, kind: 'code', text: code, key: code });
  }

  function addRow(row: Element, setting: Setting): void {
    const inRow: Setting = { ...setting, kind: 'row' };
    let dividers = '';
    for (const cell of row.children.filter(isTag)) {
      // Dividers wait for a cell with something in it, so that an empty header makes no row.
      if (textIn(cell).trim()) {
        builder.text(dividers, inRow);
        dividers = '';
      }
      add(cell, inRow);
      dividers += cellDivider;
    }
  }

  // The sidebar takes over a toctree's depth and captions. Its entries must still be offered on the page.
  function addToctree(toctree: Element, setting: Setting): void {
    for (const entry of selectAll<AnyNode, Element>('li.toctree-l1 > a', toctree)) {
      add(entry, setting);
      boundary(setting);
    }
  }

  // Icons have no words. A drawing's own labels are content.
  function addDrawing(svg: Element, setting: Setting): void {
    for (const label of selectAll<AnyNode, Element>('text', svg)) builder.text(` ${textIn(label)} `, setting);
  }

  addChildren(body, { kind: 'text', ...pageBody });
  return builder.finish();
}

/** Docutils numbers what has no name. A section's number is still its permalink. */
function isGenerated(id: string, element: Element): boolean {
  if (/^id\d+$/.test(id))
    return element.name !== 'section' && !/\bsection\b/.test(element.attribs.class ?? '');
  return /^(index-\d+|equation-[\da-f-]{36})$/.test(id) || markup.hasGeneratedId(element);
}

/** With no alternative text, Sphinx puts the picture's address there. */
function altOf({ attribs: { alt = '', src = '' } }: Element): string {
  const fileName = decodeUrlPart(src).split('/').at(-1);
  return alt === src || (fileName && alt.endsWith(fileName)) ? '' : collapseSpace(alt);
}

function texIn(math: Element): string {
  const annotation = find(math, 'annotation');
  if (annotation) return textIn(annotation);
  return find(math, 'img')?.attribs.alt ?? codeIn(math);
}

function codeIn(node: AnyNode): string {
  if (isText(node)) return node.data;
  if (!isTag(node) || markup.isChrome(node)) return '';
  return node.name === 'br' ? '\n' : node.children.map(codeIn).join('');
}
