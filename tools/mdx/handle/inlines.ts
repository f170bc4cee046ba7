import type {
  Definition,
  Delete,
  Emphasis,
  Image,
  ImageReference,
  Link,
  LinkReference,
  Parents,
  Resource,
  Strong,
} from 'mdast';
import type { InlineMath } from 'mdast-util-math';
import { defaultHandlers, type Handle, type Info, type State } from 'mdast-util-to-markdown';
import { escapeText, protectValue } from '../escape-text.ts';
import { originOf } from '../origin.ts';
import { everyPairable } from '../text-context.ts';
import { fenceFor } from './leaves.ts';

/** The stock handler, which prefers the marker that the source used. */
function attention(construct: 'emphasis' | 'strong', size: number): Handle {
  const choose = (node: Emphasis | Strong | Delete) => {
    const origin = originOf(node);
    return {
      construct,
      sizes: [size],
      markers: origin?.source.text[origin.start] === '_' ? ['_', '*'] : ['*', '_'],
    };
  };
  const handle: Handle = (node, parent, state, info) => defaultHandlers[construct](node, parent, state, info);
  return Object.assign(handle, { attention: choose, peek: () => '*' });
}

export const emphasis = attention('emphasis', 1);
export const strong = attention('strong', 2);

const peeking = (first: string, handle: Handle): Handle => Object.assign(handle, { peek: () => first });

export const link = peeking(
  '[',
  (node: Link, _parent, state, info) => `[${label(node, state, info)}](${resource(node)})`,
);

export const image = peeking('!', (node: Image) => `![${alternative(node)}](${resource(node)})`);

export const linkReference = peeking('[', (node: LinkReference, _parent, state, info) => {
  const text = label(node, state, info);
  return `[${text}][${node.referenceType !== 'full' && text === node.identifier ? '' : node.identifier}]`;
});

export const imageReference = peeking(
  '!',
  (node: ImageReference) => `![${alternative(node)}][${node.identifier}]`,
);

export function definition(node: Definition): string {
  // The label has lost its escapes, and the identifier its capitals.
  const name = node.label?.toLowerCase() === node.identifier ? node.label : node.identifier;
  return `[${name}]: ${resource(node)}`;
}

export function inlineMath({ value }: InlineMath): string {
  const fence = fenceFor(value, '$', 1);
  const padding = /^\$|\$$/.test(value) ? ' ' : '';
  return fence + padding + (value.replace(/\s*\n\s*/g, ' ') || ' ') + padding + fence;
}

function label(node: Parents & (Link | LinkReference), state: State, info: Info): string {
  return state.containerPhrasing(node, { ...info, before: '[', after: ']' });
}

function alternative({ alt }: Image | ImageReference): string {
  const context = {
    settled: false,
    mdx: false,
    pairable: everyPairable,
    label: 'link' as const,
    beforeMarkup: true,
  };
  return escapeText(protectValue(alt ?? '').replace(/\n/g, ' '), context);
}

function resource({ url, title }: Resource): string {
  const address = protectValue(url.replace(/\n/g, '%0A'));
  const isBalanced = !/[()]/.test(address.replace(/\([^()]*\)/g, ''));
  const isBare = url !== '' && isBalanced && !/^<|[\0- \x7f]/.test(address);
  const destination = isBare ? address : `<${address.replace(/[<>]/g, '\\$&')}>`;
  return title
    ? `${destination} "${protectValue(title).replace(/\n/g, ' ').replace(/"/g, '\\"')}"`
    : destination;
}
