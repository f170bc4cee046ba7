import { useHistory, useLocation } from '@docusaurus/router';
import { type ReactNode, useMemo } from 'react';
import type { Workspace } from '../../../pipeline/workspace/workspace.ts';
import type { Sample } from '../samples/index.ts';
import { loadDraft, saveDraft } from '../state/drafts.ts';
import { decodeWorkspace } from '../state/share.ts';
import { Workbench } from './Workbench.tsx';
import styles from './workbench.module.css';

interface Opened {
  original: Workspace;
  /** Absent for a shared link. */
  sample?: Sample;
  problem?: string;
}

function open(hash: string, samples: Sample[]): Opened {
  const fragment = new URLSearchParams(hash.slice(1));
  const [code, id] = [fragment.get('state'), fragment.get('sample')];
  const named = samples.find((sample) => sample.id === id);
  const sample = named ?? (samples[0] as Sample);
  const fallback = { sample, original: { files: sample.files, settings: {} } };
  if (code === null)
    return id === null || named ? fallback : { ...fallback, problem: `There is no sample "${id}".` };
  try {
    return { original: decodeWorkspace(code) };
  } catch (error) {
    return { ...fallback, problem: `This link cannot be opened. ${(error as Error).message}` };
  }
}

/** The full page: a sample, or what a shared link holds. Neither runs until the reader says so. */
export function Gallery({ samples }: { samples: Sample[] }): ReactNode {
  const { hash } = useLocation();
  const history = useHistory();
  const { original, sample, problem } = useMemo(() => open(hash, samples), [hash, samples]);
  const draft = useMemo(() => sample && loadDraft(sample.id), [sample]);

  return (
    <div className={styles.gallery}>
      {problem && (
        <div role="alert" className="alert alert--danger margin-bottom--sm">
          {problem}
        </div>
      )}
      <div className={styles.picker}>
        <select
          aria-label="Sample"
          value={sample?.id ?? ''}
          onChange={({ target }) => history.push({ hash: `sample=${target.value}` })}
        >
          {!sample && <option value="">Shared pipeline</option>}
          {samples.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </select>
        <p>{sample?.summary ?? 'This pipeline came with the link. Nothing runs until you press Run.'}</p>
      </div>
      <Workbench
        key={sample?.id ?? hash}
        original={original}
        draft={draft}
        firstView={sample?.view}
        onEdit={(workspace) => sample && saveDraft(sample.id, workspace === original ? undefined : workspace)}
      />
    </div>
  );
}
