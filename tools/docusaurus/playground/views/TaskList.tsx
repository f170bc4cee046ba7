import type { ReactNode } from 'react';
import type { TaskTrace } from '../../../pipeline/index.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { countOf } from '../ui/format.ts';
import { LongList } from '../ui/LongList.tsx';
import { Row, Status } from './parts.tsx';
import { TaskDetail } from './TaskDetail.tsx';
import styles from './views.module.css';

function Summary({ task }: { task: TaskTrace }): ReactNode {
  const { name, attempts, rerunReasons, status } = task;
  return (
    <>
      <Row aside={attempts.length > 1 ? countOf(attempts.length, 'attempt') : attempts[0]?.node}>
        {name}
        {rerunReasons && <span className={styles.reason}>{rerunReasons.join(' ')}</span>}
      </Row>
      <Status value={status} />
    </>
  );
}

export function TaskList({ tasks }: { tasks: TaskTrace[] }): ReactNode {
  return (
    <LongList items={tasks}>
      {(task) => (
        <Disclosure summary={<Summary task={task} />}>{() => <TaskDetail task={task} />}</Disclosure>
      )}
    </LongList>
  );
}
