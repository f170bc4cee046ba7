import fc from 'fast-check';

const openEnded = /^(?:root|list|listItem|definitionList|definitionDescription)$/;

/** A tree as data. micromark lets containers run on over blank lines, so their ends are left out. */
export function comparable(tree: object) {
  return JSON.parse(
    JSON.stringify(tree, (_key, node) =>
      openEnded.test(node?.type) ? { ...node, position: node.position.start } : node,
    ),
  );
}

const inline = fc.oneof(
  {
    weight: 12,
    arbitrary: fc.constantFrom(
      'word',
      ' two words',
      ' ',
      '`a*[b`',
      '` a `',
      '{ref}`a <b>`',
      '[a `b`](c.md#d)',
      '**a**',
      '_a_',
      '_a b_',
      '_a _',
      '*`a`*',
      'a_b',
      '.',
      '(',
      ')',
      '|',
    ),
  },
  {
    weight: 1,
    arbitrary: fc.constantFrom(...'*_`[]{}!<&$~#:-=1\t\u00a0é\\'.split(''), '[^1]', '[a]', '{.b}', '<b>'),
  },
);
const words = fc.array(inline, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
const margin = fc.oneof(
  {
    weight: 10,
    arbitrary: fc.constantFrom(
      '',
      '',
      '',
      '',
      '',
      '- ',
      '- ',
      ': ',
      ': ',
      '  ',
      '  ',
      '  - ',
      '  : ',
      '1. ',
      '2. ',
      '   ',
      '    ',
    ),
  },
  {
    weight: 1,
    arbitrary: fc.constantFrom(
      ' ',
      '\t',
      '> ',
      '* ',
      '~ ',
      '1) ',
      '-  ',
      ':\t',
      '10. ',
      ':a: ',
      '- - ',
      ': - ',
      '- : ',
    ),
  },
);
const row = fc
  .array(fc.oneof(words, fc.constantFrom(' a ', ' ', '')), { minLength: 1, maxLength: 2 })
  .map((cells) => `|${cells.join('|')}|`);
const table = fc
  .tuple(
    margin,
    row,
    fc.constantFrom('|-|', '| :-: |', '|--:|:--|', '|-|-|', '|-|-| '),
    fc.array(row, { maxLength: 2 }),
  )
  .map(([before, head, rule, body]) => before + [head, rule, ...body].join(`\n${' '.repeat(before.length)}`));
const line = fc.oneof(
  { weight: 1, arbitrary: table },
  { weight: 8, arbitrary: fc.tuple(margin, words).map((parts) => parts.join('')) },
  { weight: 6, arbitrary: fc.constantFrom('', '', '', '', ' ', '     ') },
  { weight: 1, arbitrary: fc.tuple(margin, words).map(([before, text]) => `${before}## ${text}`) },
  {
    weight: 3,
    arbitrary: fc
      .tuple(
        margin,
        fc.constantFrom(
          '```',
          '```',
          '```js a ',
          '````{note} a',
          ':::',
          ':::',
          ':::{tip}',
          '~~~',
          '(a)=',
          '---',
          '-|-',
          '$$',
          '<h3>a</h3>',
          '</div>',
          '<!--',
          '-->',
          '[a]: b',
          '[^1]: b',
          '% a',
        ),
      )
      .map((parts) => parts.join('')),
  },
);

const lines = fc.array(line, { maxLength: 9, size: 'max' });
const hanging = fc
  .tuple(
    fc.constantFrom('1. Do', '- Do', 'Term\n: Is'),
    fc.integer({ min: 3, max: 6 }),
    lines,
    fc.constantFrom('', '\n2. b', '\n\nb'),
  )
  .map(
    ([first, indent, rest, last]) =>
      [first, ...rest].join('\n').replace(/\n(?=.)(?!: Is)/g, `\n${' '.repeat(indent)}`) + last,
  );

/** Text that is mostly what the line reader takes, and now and then just not. */
export const nearlyPlain = fc.oneof(
  { weight: 3, arbitrary: lines.map((all) => all.join('\n')) },
  { weight: 1, arbitrary: hanging },
);
