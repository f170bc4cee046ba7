import { useEffect, useMemo, useState } from 'react';
import type { Problem } from '../../../pipeline/index.ts';
import type { Workspace } from '../../../pipeline/workspace/workspace.ts';
import type { Session } from './session.ts';

const typingPause = 400;

/** What to mark in the editor: the last run's problems until a file is edited, and then those of a static check. */
export function useProblems({ engine, result }: Session, { files }: Workspace): Problem[] | undefined {
  const [checked, setChecked] = useState<{ files: Workspace['files']; problems: Problem[] }>();
  const [opened] = useState(files);

  useEffect(() => {
    // A check evaluates the config, and nothing that came with a link may run unasked.
    if (files === opened) return;
    const timer = setTimeout(() => {
      engine.call('check', { files, settings: {} }).then(
        (problems) => setChecked({ files, problems }),
        () => {},
      );
    }, typingPause);
    return () => clearTimeout(timer);
  }, [engine, files, opened]);

  return useMemo(() => {
    if (result?.workspace.files === files) {
      const { error, notes } = result.trace;
      return error ? [error, ...notes] : notes;
    }
    if (files === opened) return [];
    return checked?.files === files ? checked.problems : undefined;
  }, [result, checked, files, opened]);
}
