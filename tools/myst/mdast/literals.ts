import type { InlineCode, Nodes, Paragraph } from 'mdast';
import type { CompileContext, Extension, Handle, Token } from 'mdast-util-from-markdown';
import type {} from 'mdast-util-math';
import { blockMathEnd } from '../syntax/math.ts';

type Builder = (source: string) => Nodes;

const builders: Record<string, Builder> = {
  mystAmsMath: amsMath,
  mystAttributes: (source) => ({ type: 'mystAttributes', value: source.trim().slice(1, -1) }),
  mystBlockMath: blockMath,
  mystBreak: (source) => ({ type: 'mystBreak', value: source.replace(/^[+\s]+/, '').trim() }),
  mystComment: (source) => ({ type: 'mystComment', value: source.slice(1).trim() }),
  mystHtmlComment: (source) => ({ type: 'html', value: source }),
  mystInlineMath: (source) => ({ type: 'inlineMath', value: source.replace(/^(\$\$?)(.*)\1$/s, '$2') }),
  mystMdxSource: (source) => ({ type: 'mdxSource', value: source }),
  mystSubstitution: (source) => ({ type: 'mystSubstitution', value: source.trim().slice(2, -2).trim() }),
  mystTarget: (source) => ({ type: 'mystTarget', label: source.trim().slice(1, -2) }),
};

function amsMath(source: string): Nodes {
  const value = source.trim();
  return /^\\begin\{\w+\}/.test(value)
    ? { type: 'math', value, data: { isNumbered: true } }
    : { type: 'math', value };
}

function blockMath(source: string): Nodes {
  const inner = source.slice(2);
  const end = blockMathEnd.exec(inner);
  const value = inner.slice(0, end?.index).trim();
  return end?.[1] ? { type: 'math', value, data: { label: end[1].trim() } } : { type: 'math', value };
}

// Line endings inside a literal go to a buffer, and not to the paragraph around it.
function enterLiteral(this: CompileContext): undefined {
  this.buffer();
}

function exitLiteral(build: Builder): Handle {
  return function (token) {
    this.resume();
    this.enter(build(this.sliceSerialize(token)), token);
    this.exit(token);
  };
}

function exitRole(this: CompileContext, token: Token): undefined {
  const [content] = (this.stack.pop() as Paragraph).children as InlineCode[];
  const source = this.sliceSerialize(token);
  const name = source.slice(1, source.indexOf('}'));
  this.enter({ type: 'mystRole', name, value: content?.value.replace(/\s*\n\s*/g, ' ') ?? '' }, token);
  this.exit(token);
}

/** Builds the nodes that have a value and no children. */
export const literalsFromMarkdown: Extension = {
  enter: Object.fromEntries([...Object.keys(builders), 'mystRole'].map((type) => [type, enterLiteral])),
  exit: {
    ...Object.fromEntries(Object.entries(builders).map(([type, build]) => [type, exitLiteral(build)])),
    mystRole: exitRole,
  },
};
