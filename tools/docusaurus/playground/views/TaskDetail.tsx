import type { ReactNode } from 'react';
import type { AttemptTrace, TaskTrace } from '../../../pipeline/index.ts';
import { countOf, formatBytes, formatDuration } from '../ui/format.ts';
import { FileList, Status, Text } from './parts.tsx';
import styles from './views.module.css';

function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return children ? (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  ) : null;
}

function Attempt({ attempt }: { attempt: AttemptTrace }): ReactNode {
  const { outcome, node, submitted, started, ended, cpus, grantedMemory, peakMemory, exitCode, reason } =
    attempt;
  const facts = [
    node && `on ${node}`,
    started !== undefined && started > submitted && `waited ${formatDuration(started - submitted)}`,
    started !== undefined && ended !== undefined && `ran ${formatDuration(ended - started)}`,
    countOf(cpus, 'CPU'),
    peakMemory &&
      `used ${formatBytes(peakMemory)}${grantedMemory ? ` of ${formatBytes(grantedMemory)}` : ''}`,
    exitCode && `exit code ${exitCode}`,
  ];
  return (
    <>
      <Status value={outcome} /> {facts.filter(Boolean).join(', ')}
      {reason && (
        <div className={styles.reason}>{[reason.priority, reason.assignment, reason.memory].join(' ')}</div>
      )}
    </>
  );
}

function text(content: string): ReactNode {
  return content.trim() && <Text>{content.replace(/^\n+|\n+$/g, '')}</Text>;
}

function values(pairs: TaskTrace['inputs']): ReactNode {
  return text(pairs.map(({ name, value }) => `${name} = ${value}`).join('\n'));
}

export function TaskDetail({ task }: { task: TaskTrace }): ReactNode {
  const { workDir, stagedFiles, outputFiles } = task;
  const made = outputFiles.map((file) => ({ ...file, path: file.path.replace(`${workDir}/`, '') }));
  return (
    <dl className={styles.facts}>
      <Fact label="Ran again">{task.rerunReasons?.join(' ')}</Fact>
      {task.attempts.map((attempt) => (
        <Fact key={attempt.attempt} label={`Attempt ${attempt.attempt}`}>
          <Attempt attempt={attempt} />
        </Fact>
      ))}
      <Fact label="Inputs">{values(task.inputs)}</Fact>
      <Fact label="Staged files">{stagedFiles.length > 0 && <FileList files={stagedFiles} />}</Fact>
      <Fact label="Script">{text(task.script)}</Fact>
      <Fact label="Printed">{text(task.stdout)}</Fact>
      <Fact label="Errors">{text(task.stderr)}</Fact>
      <Fact label="Outputs">{values(task.outputs)}</Fact>
      <Fact label="Output files">{made.length > 0 && <FileList files={made} />}</Fact>
      <Fact label="Folder">{workDir}</Fact>
    </dl>
  );
}
