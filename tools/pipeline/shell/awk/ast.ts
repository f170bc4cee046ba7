export type Place =
  | { kind: 'variable'; name: string }
  | { kind: 'element'; name: string; keys: Expression[] }
  | { kind: 'field'; index: Expression };

export type Expression =
  | Place
  | { kind: 'constant'; value: string | number }
  | { kind: 'regex'; source: string }
  /** In parentheses: one value, the keys before `in`, or the arguments of `print`. */
  | { kind: 'group'; items: Expression[] }
  | { kind: 'unary'; operator: string; operand: Expression }
  /** The operator of a concatenation is empty. */
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'conditional'; test: Expression; consequent: Expression; alternative: Expression }
  | { kind: 'assign'; operator: string; target: Place; value: Expression }
  | { kind: 'increment'; step: number; isPrefix: boolean; target: Place }
  | { kind: 'in'; keys: Expression[]; name: string }
  | { kind: 'call'; name: string; args: Expression[] }
  | { kind: 'getline'; target: Place | undefined; file?: Expression; command?: Expression };

export interface Redirection {
  /** `>`, `>>` or `|`. */
  mode: string;
  target: Expression;
}

export type Statement =
  | { kind: 'expression'; expression: Expression }
  | { kind: 'print' | 'printf'; args: Expression[]; redirection: Redirection | undefined }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; test: Expression; consequent: Statement; alternative: Statement | undefined }
  | {
      kind: 'loop';
      setup?: Expression | undefined;
      test: Expression | undefined;
      update?: Expression | undefined;
      testsLast?: boolean;
      body: Statement;
    }
  | { kind: 'for-in'; variable: Place; name: string; body: Statement }
  | { kind: 'delete'; name: string; keys: Expression[] | undefined }
  | { kind: 'break' | 'continue' | 'next' | 'nextfile' | 'exit' | 'return'; value: Expression | undefined };

export interface Rule {
  pattern: Expression | undefined;
  /** The end of a range of records. */
  until: Expression | undefined;
  action: Statement;
}

export interface Program {
  begin: Statement[];
  rules: Rule[];
  end: Statement[];
  functions: Map<string, { parameters: string[]; body: Statement }>;
}
