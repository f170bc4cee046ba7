import type { ReactNode } from 'react';
import type { OutputChunk, SourcePlace, Trace } from '../../../pipeline/index.ts';
import { countOf } from '../ui/format.ts';
import { LongList } from '../ui/LongList.tsx';
import { FileList, Heading, Lead, ProblemCard } from './parts.tsx';
import styles from './views.module.css';

// Laying out megabytes of text would freeze the page.
const longestOutput = 100_000;

/** The end of the output, with neighbours of one stream joined. */
function lastOf(output: OutputChunk[]): OutputChunk[] {
  const runs: OutputChunk[] = [];
  for (let index = output.length - 1, room = longestOutput; index >= 0 && room > 0; index--) {
    const { stream, text } = output[index] as OutputChunk;
    const last = runs.at(-1);
    if (last?.stream === stream) last.text = text.slice(-room) + last.text;
    else runs.push({ stream, text: text.slice(-room) });
    room -= text.length;
  }
  return runs.reverse();
}

export function Console({ output }: { output: OutputChunk[] }): ReactNode {
  const hidden = output.reduce((length, { text }) => length + text.length, 0) - longestOutput;
  return (
    <>
      {hidden > 0 && <Lead>This leaves out the first {countOf(hidden, 'character')}.</Lead>}
      <pre className={styles.console}>
        {lastOf(output).map(({ stream, text }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: the pieces have no state.
          <samp key={index} data-stream={stream}>
            {text}
          </samp>
        ))}
      </pre>
    </>
  );
}

export function Output({ trace, onJump }: { trace: Trace; onJump(place: SourcePlace): void }): ReactNode {
  const { error, output, notes, published } = trace;
  return (
    <>
      {error && <ProblemCard problem={error} onJump={onJump} />}
      {output.length > 0 ? <Console output={output} /> : !error && <Lead>The pipeline printed nothing.</Lead>}
      {notes.length > 0 && (
        <LongList items={notes}>{(note) => <ProblemCard problem={note} onJump={onJump} />}</LongList>
      )}
      {published.length > 0 && (
        <>
          <Heading>Published files</Heading>
          <FileList files={published} />
        </>
      )}
    </>
  );
}
