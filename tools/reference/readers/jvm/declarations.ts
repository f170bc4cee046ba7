import { type Annotations, readAnnotation } from './annotations.ts';
import { splitAtCommas, type Token, textOfTokens, tokenize } from './tokens.ts';

export interface SourceFile {
  file: string;
  text: string;
  packageName: string;
  /** Qualified names by the simple name or alias that the file uses. */
  imports: Map<string, string>;
  /** The packages and classes that are imported with `*`. */
  wildcards: string[];
  /** Nested classes too. */
  classes: ClassDeclaration[];
}

export interface Declaration {
  name: string;
  /** Of its name, in the file. */
  offset: number;
  annotations: Annotations;
  javadoc?: string | undefined;
}

export interface ClassDeclaration extends Declaration {
  qualifiedName: string;
  source: SourceFile;
  outer?: ClassDeclaration | undefined;
  supertypes: string[];
  fields: Variable[];
  methods: Method[];
}

export interface Variable extends Declaration {
  type: string;
  isStatic: boolean;
  initializer?: Token[] | undefined;
}

export interface Method extends Declaration {
  returnType: string;
  parameters: Variable[];
}

/** One declaration, with its annotations and modifiers set apart. */
interface Statement extends Omit<Declaration, 'name' | 'offset'> {
  isStatic: boolean;
  tokens: Token[];
}

const modifier =
  /^(public|protected|private|static|final|abstract|default|sealed|transient|volatile|synchronized|native|strictfp)$/;
const classKeyword = /^(class|interface|enum|trait|record)$/;

/** The classes, fields and methods of a Java or Groovy file. Bodies are skipped. */
export function parseSource(text: string, file: string): SourceFile {
  const source: SourceFile = { file, text, packageName: '', imports: new Map(), wildcards: [], classes: [] };
  for (const statement of statementsOf(tokenize(text, file), file)) {
    const [keyword, ...rest] = statement.tokens;
    const [name = '', alias] = textOfTokens(rest)
      .replace(/^static /, '')
      .split(' as ');
    if (keyword?.text === 'package') source.packageName = name;
    else if (keyword?.text !== 'import') readClass(statement, source);
    else if (name.endsWith('.*')) source.wildcards.push(name.slice(0, -2));
    else source.imports.set(alias ?? name.replace(/.*\./, ''), name);
  }
  return source;
}

function statementsOf(tokens: Token[], file: string): Statement[] {
  const statements: Statement[] = [];
  for (let at = 0; at < tokens.length; ) {
    const [statement, start] = readPrefix(tokens, at);
    for (at = start; at < tokens.length; ) {
      const token = tokens[at++] as Token;
      if (token.text === ';') break;
      statement.tokens.push(token);
      if (token.text === '{' && !statement.tokens.some(({ text }) => text === '=')) break;
      if (!file.endsWith('.java') && endsGroovyLine(statement.tokens, tokens[at])) break;
    }
    statements.push(statement);
  }
  return statements;
}

function endsGroovyLine(read: Token[], next: Token | undefined): boolean {
  if (!next?.startsLine) return false;
  const continuesBefore = /^([=,.+\-?:|&<]|extends|implements|throws)$/.test(read.at(-1)?.text ?? '');
  return !continuesBefore && !/^([{.=,?:]|extends|implements|throws|permits)$/.test(next.text);
}

function readPrefix(tokens: Token[], start: number): [Statement, number] {
  const statement: Statement = { annotations: [], isStatic: false, tokens: [] };
  for (let at = start; ; ) {
    statement.javadoc ??= tokens[at]?.javadoc;
    const annotation = readAnnotation(tokens, at);
    if (annotation) {
      statement.annotations.push(annotation[0]);
      at = annotation[1];
    } else if (modifier.test(tokens[at]?.text ?? '')) {
      statement.isStatic ||= tokens[at]?.text === 'static';
      at++;
    } else return [statement, at];
  }
}

function readClass(statement: Statement, source: SourceFile, outer?: ClassDeclaration): boolean {
  const [keyword, name, ...header] = statement.tokens;
  const body = header.pop();
  if (!classKeyword.test(keyword?.text ?? '') || name?.kind !== 'word' || body?.text !== '{') return false;
  const declaration: ClassDeclaration = {
    name: name.text,
    offset: name.offset,
    qualifiedName: [outer?.qualifiedName ?? source.packageName, name.text].filter(Boolean).join('.'),
    annotations: statement.annotations,
    javadoc: statement.javadoc,
    source,
    outer,
    supertypes: supertypesOf(header),
    fields: header[0]?.text === '(' ? parametersOf(header[0]) : [],
    methods: [],
  };
  source.classes.push(declaration);
  for (const member of statementsOf(body.children, source.file)) {
    if (!readClass(member, source, declaration)) readMember(member, declaration);
  }
  return true;
}

function supertypesOf(header: Token[]): string[] {
  let text = textOfTokens(header.filter(({ kind }) => kind !== 'group'));
  while (/<[^<>]*>/.test(text)) text = text.replace(/<[^<>]*>/g, ' ');
  return text
    .replace(/\bpermits\b.*/, '')
    .split(/\bextends\b|\bimplements\b|[\s,]/)
    .filter(Boolean);
}

function readMember(statement: Statement, owner: ClassDeclaration): void {
  const { tokens, annotations, javadoc } = statement;
  const end = tokens.findIndex(({ text }) => text === '(' || text === '=');
  const list = tokens[end];
  if (list?.text === '(') {
    const returnType = textOfTokens(tokens.slice(0, end - 1)).replace(/^<.*?>(?=\w)|^def$/, '');
    const { text: name = '', offset = 0 } = tokens[end - 1] ?? {};
    owner.methods.push({ name, offset, annotations, javadoc, returnType, parameters: parametersOf(list) });
    return;
  }
  // `int low, high` declares two fields of one type.
  const [first, ...others] = splitAtCommas(tokens).flatMap((part) =>
    variableOf({ ...statement, tokens: part }),
  );
  if (first) owner.fields.push(first, ...others.map((other) => ({ ...other, type: first.type })));
}

function parametersOf(list: Token): Variable[] {
  return splitAtCommas(list.children).flatMap((tokens) => {
    const [statement, start] = readPrefix(tokens, 0);
    return variableOf({ ...statement, tokens: tokens.slice(start) });
  });
}

function variableOf({ tokens, ...rest }: Statement): Variable[] {
  const equals = tokens.findIndex(({ text }) => text === '=');
  const head = equals < 0 ? tokens : tokens.slice(0, equals);
  const name = head.at(-1);
  if (name?.kind !== 'word') return [];
  const type = textOfTokens(head.slice(0, -1)).replace(/^def$/, '');
  return [
    {
      ...rest,
      name: name.text,
      offset: name.offset,
      type,
      initializer: equals < 0 ? undefined : tokens.slice(equals + 1),
    },
  ];
}
