import fc from 'fast-check';

/** Each `WORD` gets a number, so that its loss shows. */
function numbered(text: string) {
  let count = 0;
  return text.replaceAll('WORD', () => `w${count++}x`);
}

export const wordsIn = (text: string) => text.match(/w\d+x/g) ?? [];

function soup(pieces: string[]) {
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...pieces) },
    { weight: 4, arbitrary: fc.constantFrom('WORD', ' WORD ', ' ', '\n', '\n\n') },
  );
  return fc.array(piece, { maxLength: 24, size: 'max' }).map((parts) => numbered(parts.join('')));
}

const markdown = [
  ...'*_`[]()<>{}$~:#\\!&"\'=.-'.split(''),
  ...['**', '``', '$$', '~~', '::', '  ', '\t', '  \n', '\\\n', '&amp;', '&#123;', '&lt;', 'é', '\u00a0'],
  ...[
    '\n- ',
    '\n1. ',
    '\n> ',
    '\n# ',
    '\n    ',
    '\n  ',
    '\n```\n',
    '\n~~~\n',
    '\n===\n',
    '\n\n***\n',
    '\n:::\n',
    '\n:::note\n',
  ],
  ...[
    '\nimport ',
    '\nexport ',
    '{ canary() }',
    '{/*',
    '*/}',
    '<https://example.org/a_b>',
    '](https://example.org)',
    'https://example.org/a',
  ],
];

export const markdownSoup = soup(markdown);

export const mystSoup = soup([
  ...markdown,
  ...[
    '|',
    '\n| a | b |\n|---|---|\n| ',
    '\n: ',
    '\n:field: ',
    '\n% ',
    '\n+++\n',
    '\n---\n',
    '\n(label)=\n',
    '[^1]',
    '\n[^1]: ',
    '\n[a]: ',
    '[a]',
    '- [ ] ',
  ],
  ...[
    '\n:::{note}\n',
    '\n::::{admonition} ',
    '\n```{versionadded} ',
    '\n```{code-block} js\n',
    '\n```{list-table}\n* - ',
    '\n:::{tab} ',
  ],
  ...[
    '\n```{unknown} ',
    '\n```{math}\n',
    '\n```{glossary}\n',
    '\n:::{dropdown} ',
    '\n```{raw} html\n',
    '\n```{csv-table}\n',
    '\n```{parsed-literal}\n',
  ],
  ...[
    '{ref}`',
    '{kbd}`',
    '{math}`',
    '{unknown}`',
    '{samp}`',
    '{{ ',
    ' }}',
    '{.wide}',
    '\n```mdx-code-block\n',
  ],
  ...[
    '<div>',
    '</div>',
    '<b class="x">',
    '</b>',
    '<br>',
    '<p>',
    '<pre>',
    '<details><summary>',
    '<table><td>',
    '<!--',
    '-->',
    '<Tag>',
    '<>',
  ],
  ...[
    '<script>canary()</script>',
    '<img src=x onerror="canary()">',
    '<a href={canary()}>',
    '[go](javascript:canary())',
    '\nexport const a = canary()\n',
  ],
]);

const hazards = [
  ...[
    'WORD',
    'WORD WORD',
    '{WORD}',
    'List<WORD>',
    '<8 WORD',
    '$HOME WORD $PATH',
    'ubuntu:WORD',
    '~WORD~',
    'a_WORD_b * c',
  ],
  ...[
    '*WORD*',
    '**WORD**',
    '`WORD`',
    '`{ WORD } <a>`',
    '[WORD](https://example.org)',
    '<https://example.org/WORD>',
    'WORD<br>WORD',
  ],
  ...[
    '{kbd}`WORD`',
    '{ref}`WORD <nowhere>`',
    '{file}`a/{WORD}`',
    '<b style="color:red">WORD</b>',
    'WORD!',
    '[WORD]',
    'WORD &amp; "q"',
  ],
];
const line = fc
  .array(fc.constantFrom(...hazards), { minLength: 1, maxLength: 3 })
  .map((parts) => `The ${parts.join(' ')}`);
const hanging = (marker: string, text: string) =>
  marker + text.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`);

function fenced(mark: string, opening: string, body: string) {
  const longest = Math.max(2, ...(body.match(new RegExp(`${mark}+`, 'g')) ?? []).map((run) => run.length));
  return `${mark.repeat(longest + 1)}${opening}\n\n${body}\n${mark.repeat(longest + 1)}`;
}

export const documents = fc
  .letrec((tie) => {
    const blocks = fc.array(tie('block'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('\n\n'));
    const opening = fc.constantFrom(
      '{note}',
      '{seealso}',
      '{versionadded} 1.0',
      '{container} wide',
      '{epigraph}',
      '{only} html',
    );
    const titled = fc.constantFrom('{admonition}', '{dropdown}', '{topic}', '{card}', '{versionchanged} 2');
    return {
      blocks,
      block: fc.oneof(
        { maxDepth: 3 },
        line,
        line.map((text) => `export ${text}\n${text}`),
        line.map((text) => `## ${text}`),
        line.map((text) => `| WORD | WORD |\n|---|---|\n| ${text} | \`a \\| WORD\` |`),
        fc.constantFrom(
          '```\n:::\n{WORD}\n```',
          '```{code-block} js\n:linenos:\n\n<WORD>\n```',
          '% a **/* comment',
          '<!-- a */ comment -->',
        ),
        blocks.map((body) => hanging('- ', body)),
        blocks.map((body) => hanging('1. ', body)),
        blocks.map((body) => body.replace(/^/gm, '> ')),
        fc.tuple(line, blocks).map(([term, body]) => `${term}\n${hanging(': ', body)}`),
        fc.tuple(fc.constantFrom(':', '`'), opening, blocks).map((parts) => fenced(...parts)),
        fc.tuple(titled, line, blocks).map(([name, title, body]) => fenced(':', `${name} ${title}`, body)),
        blocks.map((body) => fenced(':', '{tab} WORD', body)),
        blocks.map((body) =>
          fenced('`', '{list-table}\n:header-rows: 1', `* - WORD\n${hanging('* - ', body)}`),
        ),
        blocks.map((body) => `<div class="wide">\n\n${body}\n\n</div>`),
      ),
    };
  })
  .blocks.map((text) => numbered(`${text}\n`));
