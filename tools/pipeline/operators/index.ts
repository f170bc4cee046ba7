import type { OperatorTable } from '../dataflow/flow.ts';
import { assignTo } from '../dataflow/group.ts';
import type { Session } from '../runtime/session.ts';
import { entryOf } from '../values/value.ts';
import { collectFile } from './collect-file.ts';
import { combining } from './combining.ts';
import { filtering } from './filtering.ts';
import { forking } from './forking.ts';
import type { Operators } from './operator.ts';
import { reducing } from './reducing.ts';
import { splitting } from './splitting.ts';
import { transforming } from './transforming.ts';
import { viewing } from './viewing.ts';

const operators: Operators = {
  ...combining,
  ...filtering,
  ...forking,
  ...reducing,
  ...splitting,
  ...transforming,
  ...viewing,
  collectFile,
};

export function operatorTable(session: Session): OperatorTable {
  return {
    names: [...Object.keys(operators), 'set'],
    apply(name, source, args) {
      if (name === 'set') return assignTo(args, source);
      return entryOf(operators, name)?.({ source, args, session, node: session.node('OPERATOR', name) });
    },
  };
}
