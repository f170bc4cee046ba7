import { codeText } from 'micromark-core-commonmark';
import { asciiAlphanumeric } from 'micromark-util-character';
import { codes } from 'micromark-util-symbol';
import type { Code, Construct, Effects, State } from 'micromark-util-types';

/** ``{name}`content` `` */
export const role: Construct = { name: 'mystRole', tokenize: tokenizeRole };

const namePunctuation: Code[] = [codes.underscore, codes.dash, codes.plusSign, codes.colon];

function tokenizeRole(effects: Effects, ok: State, nok: State): State {
  let size = 0;
  return start;

  function start(code: Code): State | undefined {
    effects.enter('mystRole');
    effects.enter('mystRoleName');
    effects.consume(code);
    return name;
  }

  function name(code: Code): State | undefined {
    if (code === codes.rightCurlyBrace && size > 0) {
      effects.consume(code);
      effects.exit('mystRoleName');
      return content;
    }
    if (!asciiAlphanumeric(code) && !namePunctuation.includes(code)) return nok(code);
    size++;
    effects.consume(code);
    return name;
  }

  function content(code: Code): State | undefined {
    return code === codes.graveAccent ? effects.attempt(codeText, after, nok)(code) : nok(code);
  }

  function after(code: Code): State | undefined {
    effects.exit('mystRole');
    return ok(code);
  }
}
