import type { ReactNode } from 'react';
import type { HttpCall } from '../../../pipeline/index.ts';
import { Disclosure } from '../ui/Disclosure.tsx';
import { countOf, formatDuration } from '../ui/format.ts';
import { LongList } from '../ui/LongList.tsx';
import { Heading, Json, Lead, Row } from './parts.tsx';
import styles from './views.module.css';

function Message({ label, body }: { label: string; body: unknown }): ReactNode {
  return (
    <>
      <Heading>{label}</Heading>
      {body === undefined ? <Lead>No body</Lead> : <Json value={body} />}
    </>
  );
}

function Call({ call: { time, method, path, status, body, reply } }: { call: HttpCall }): ReactNode {
  const summary = (
    <Row aside={`${status} at ${formatDuration(time)}`}>
      <span className={styles.request}>
        <b>{method}</b> {path}
      </span>
    </Row>
  );
  return (
    <Disclosure summary={summary}>
      {() => (
        <>
          <Message label="Request" body={body} />
          <Message label="Reply" body={reply} />
        </>
      )}
    </Disclosure>
  );
}

export function HttpLog({ calls }: { calls: HttpCall[] }): ReactNode {
  return (
    <>
      <Lead>
        {countOf(calls.length, 'call')}. Those under /v1 are the Common Workflow Scheduler's API, and those
        under /demo stand in for Kubernetes.
      </Lead>
      <LongList items={calls}>{(call) => <Call call={call} />}</LongList>
    </>
  );
}
