import { lazy, type ReactNode, Suspense, useState } from 'react';
import type { Problem, SourcePlace } from '../../../pipeline/index.ts';
import {
  isFileName,
  scriptFile,
  standardFiles,
  type Workspace,
} from '../../../pipeline/workspace/workspace.ts';
import { Button } from '../ui/Button.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import styles from './workbench.module.css';

// It loads beside the engine, and does not hold up the first result.
const Editor = lazy(() => import('../editor/Editor.tsx'));

interface FilesProps {
  files: Workspace['files'];
  problems: Problem[] | undefined;
  jump: SourcePlace | undefined;
  onJump(place: SourcePlace | undefined): void;
  onChange(files: Workspace['files']): void;
}

function NewFile({ names, onAdd }: { names: string[]; onAdd(name: string): void }): ReactNode {
  const [name, setName] = useState('');
  const validate = (input: HTMLInputElement): void => {
    const typed = input.value.trim();
    const isTaken = names.some(
      (other) => `${other}/`.startsWith(`${typed}/`) || typed.startsWith(`${other}/`),
    );
    const problem = isTaken ? 'A file or folder has that name.' : '';
    input.setCustomValidity(isFileName(typed) ? problem : 'Give a relative path, such as modules/align.nf.');
    setName(typed);
  };
  return (
    <form
      className={styles.strip}
      onSubmit={(event) => {
        event.preventDefault();
        onAdd(name);
      }}
    >
      <input
        // biome-ignore lint/a11y/noAutofocus: the reader has just asked for this field.
        autoFocus
        required
        aria-label="Name of the new file"
        placeholder="modules/align.nf"
        onChange={({ target }) => validate(target)}
      />
      <span>Enter adds it.</span>
    </form>
  );
}

export function Files({ files, problems, jump, onJump, onChange }: FilesProps): ReactNode {
  const [chosen, setChosen] = useState(scriptFile);
  const [isAdding, setAdding] = useState(false);
  const standard = standardFiles(files);
  const names = standard.concat(Object.keys(files).filter((name) => !standard.includes(name)));
  const file = [jump?.file, chosen].find((name) => name && names.includes(name)) ?? scriptFile;
  const text = files[file] ?? '';
  const errors = problems?.filter(({ severity }) => severity === 'error') ?? [];
  const [firstError] = errors;

  const choose = (name: string): void => {
    onJump(undefined);
    setChosen(name);
  };
  const add = (name: string): void => {
    onChange({ ...files, [name]: '' });
    onJump({ file: name, line: 1, column: 1, length: 0, excerpt: '' });
    setAdding(false);
  };
  const remove = (): void => {
    if (text !== '' && !window.confirm(`Remove ${file}?`)) return;
    onChange(Object.fromEntries(Object.entries(files).filter(([name]) => name !== file)));
  };
  const buttons = (
    <>
      {!standard.includes(file) && (
        <Button look="icon" icon="remove" label={`Remove ${file}`} onClick={remove} />
      )}
      <Button
        look="icon"
        icon="add"
        label="Add a file"
        expanded={isAdding}
        onClick={() => setAdding(!isAdding)}
      />
    </>
  );

  return (
    <Tabs
      label="Files"
      names={names}
      selected={file}
      flagged={errors.flatMap(({ place }) => place?.file ?? [])}
      extra={buttons}
      panelClassName={styles.source}
      onSelect={choose}
    >
      {isAdding && <NewFile names={names} onAdd={add} />}
      <Suspense fallback={<pre className={`${styles.editor} ${styles.standIn}`}>{text}</pre>}>
        <Editor
          className={styles.editor}
          file={file}
          text={text}
          problems={problems}
          jump={jump?.file === file ? jump : undefined}
          onChange={(name, changed) => onChange({ ...files, [name]: changed })}
        />
      </Suspense>
      {firstError?.place && (
        <button
          type="button"
          className={styles.firstError}
          onClick={() => onJump(firstError.place && { ...firstError.place })}
        >
          {firstError.place.file}, line {firstError.place.line}: {firstError.message}
        </button>
      )}
    </Tabs>
  );
}
