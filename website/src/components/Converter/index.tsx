import CodeBlock from '@theme/CodeBlock';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { type DiagnosticRecord, toRecord } from '../../../../tools/diagnostics/index.ts';
import { type DefinitionForm, definitionForms } from '../../../../tools/migrate/codemods/options.ts';
import { convertText } from '../../../../tools/migrate/text.ts';
import Diagnostics from './Diagnostics.tsx';
import { sample } from './sample.ts';
import styles from './styles.module.css';

interface Result {
  mdx: string;
  diagnostics: DiagnosticRecord[];
  failure?: string;
}

function convert(myst: string, definitions: DefinitionForm): Result {
  try {
    const { mdx, diagnostics } = convertText(myst, { definitions });
    return { mdx, diagnostics: diagnostics.map(toRecord) };
  } catch (error) {
    // Crashing the page would lose what the visitor has typed.
    return { mdx: '', diagnostics: [], failure: (error as Error).message };
  }
}

function selectLine(editor: HTMLTextAreaElement, line: number): void {
  const lines = editor.value.split('\n');
  const end = lines.slice(0, line).join('\n').length;
  editor.focus();
  editor.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
  editor.scrollTop = (editor.scrollHeight * line) / lines.length - editor.clientHeight / 2;
}

/** A long page takes longer to convert than a key to type, so it waits for a pause. */
function useSettled(text: string): string {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), Math.min(text.length / 100, 400));
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}

export default function Converter(): ReactNode {
  const [myst, setMyst] = useState(sample);
  const [definitions, setDefinitions] = useState<DefinitionForm>('headings');
  const editor = useRef<HTMLTextAreaElement>(null);
  const settled = useSettled(myst);
  const { mdx, diagnostics, failure } = useMemo(() => convert(settled, definitions), [settled, definitions]);
  const output = useMemo(() => <CodeBlock language="mdx">{mdx}</CodeBlock>, [mdx]);

  return (
    <main className={styles.converter}>
      <h1>Converter</h1>
      <p>
        Paste a page of MyST. The codemods of <code>demyst migrate</code> run on it here in your browser, and
        nothing is uploaded. Links to other pages and included files need the whole tree, so they are
        reported.
      </p>
      <div className={styles.panes}>
        <div className={styles.pane}>
          <header>
            <label htmlFor="myst">MyST</label>
          </header>
          <textarea
            id="myst"
            ref={editor}
            value={myst}
            onChange={(event) => setMyst(event.target.value)}
            spellCheck={false}
            autoCapitalize="off"
            wrap="off"
          />
        </div>
        <section className={styles.pane} aria-label="MDX">
          <header>
            MDX
            <label>
              Definitions as{' '}
              <select
                value={definitions}
                onChange={(event) => setDefinitions(event.target.value as DefinitionForm)}
              >
                {definitionForms.map((form) => (
                  <option key={form}>{form}</option>
                ))}
              </select>
            </label>
          </header>
          {output}
        </section>
      </div>
      {failure ? (
        <p className="alert alert--danger margin-top--md" role="alert">
          This text could not be converted: {failure}
        </p>
      ) : (
        <Diagnostics
          diagnostics={diagnostics}
          onGoTo={(line) => editor.current && selectLine(editor.current, line)}
        />
      )}
    </main>
  );
}
