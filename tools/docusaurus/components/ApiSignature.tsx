import { Prism } from 'prism-react-renderer';
import { Children, createElement, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';

/** One character, with the token that it is part of, or a whole element such as a link. */
interface Piece {
  text: string;
  token?: string | undefined;
  element?: ReactElement | undefined;
}

/** A longer signature has a line for each parameter. */
const longestLine = 72;

/** Python's marks between parameters. */
const separators: Record<string, string> = {
  '*': 'Keyword-only parameters separator (PEP 3102)',
  '/': 'Positional-only parameter separator (PEP 570)',
};

function textOf(node: ReactNode): string {
  if (isValidElement<{ children?: ReactNode }>(node)) return textOf(node.props.children);
  return Array.isArray(node) ? node.map(textOf).join('') : typeof node === 'string' ? node : '';
}

function piecesOf(children: ReactNode, language: string): Piece[] {
  const grammar = Prism.languages[language];
  const tokens = (grammar ? Prism.tokenize(textOf(children), grammar) : []).flatMap((token) =>
    Array<string | undefined>(token.length).fill(typeof token === 'string' ? undefined : token.type),
  );
  let at = 0;
  return Children.toArray(children).flatMap((child): Piece[] => {
    const [text, from] = [textOf(child), at];
    at += text.length;
    if (isValidElement(child)) return [{ text, element: child }];
    return text.split('').map((character, offset) => ({ text: character, token: tokens[from + offset] }));
  });
}

/** What stands before the parameters, each of those with its comma, and the rest. */
function splitParameters(pieces: Piece[]): Piece[][] {
  const name = pieces.findLastIndex(({ element }) => element?.type === 'strong');
  const open = pieces.findIndex(({ text }, at) => at > name && text === '(');
  if (open < 0 || pieces.slice(name + 1, open).some(({ text }) => text === '=' || text === ':'))
    return [pieces];
  const parts = [pieces.slice(0, open + 1)];
  let [start, depth] = [open + 1, 0];
  for (let at = start; at < pieces.length; at++) {
    const { text, token } = pieces[at] as Piece;
    if (token?.includes('string')) continue;
    if (text === ')' && depth === 0) return [...parts, pieces.slice(start, at), pieces.slice(at)];
    if (/^[([{<]$/.test(text)) depth++;
    else if (/^[)\]}>]$/.test(text)) depth = Math.max(0, depth - 1);
    else if (text === ' ' && depth === 0 && pieces[at - 1]?.text === ',') {
      parts.push(pieces.slice(start, at + 1));
      start = at + 1;
    }
  }
  return [pieces];
}

function draw(pieces: Piece[]): ReactNode {
  const runs: Piece[] = [];
  for (const piece of pieces) {
    const last = runs.at(-1);
    if (last && !last.element && !piece.element && last.token === piece.token) last.text += piece.text;
    else runs.push({ ...piece });
  }
  const nodes = runs.map(
    ({ text, token, element }) =>
      element ?? (token ? createElement('span', { className: `api-${token}` }, text) : text),
  );
  return createElement(Fragment, null, ...nodes);
}

function drawParameter(pieces: Piece[], language: string): ReactNode {
  const title =
    language === 'python' &&
    separators[
      pieces
        .map(({ text }) => text)
        .join('')
        .replace(/, ?$/, '')
    ];
  const mark = title ? <abbr title={title}>{pieces[0]?.text}</abbr> : null;
  return (
    <span className="api-signature__parameter">
      {mark}
      {draw(mark ? pieces.slice(1) : pieces)}
    </span>
  );
}

/** An object's signature, highlighted. Its bold part is the name, and its links stay links. */
export default function ApiSignature({
  language = '',
  children,
}: {
  language?: string;
  children: ReactNode;
}): ReactNode {
  const [head = [], ...rest] = splitParameters(piecesOf(children, language));
  const [tail = [], parameters] = [rest.at(-1), rest.slice(0, -1).filter(({ length }) => length > 0)];
  const isTall = parameters.length > 1 && textOf(children).length > longestLine;
  return (
    <div className={isTall ? 'api-signature api-signature--tall' : 'api-signature'}>
      {draw(head)}
      {createElement(Fragment, null, ...parameters.map((pieces) => drawParameter(pieces, language)))}
      {draw(tail)}
    </div>
  );
}
