/**
 * `::` sends a message or looks up a constant, depending on the letter after it. A dot always sends.
 *
 *     Math::sqrt(4)        Math.sqrt(4)
 *     def self::build      def self.build
 */
import type { Transform } from '../src/transform.js';

/** Any `::` that is not plainly before a constant, and any in a `def`, whose receiver may be any `(expression)`. */
const MAY_SEND = /::(?![A-Z]\w*(?![\w?!\u0080-\uffff]))/;
const MAY_DEFINE = /\bdef(\s*\(|\s+[^\s;#]*\s*::)/;

export const colonSend: Transform = {
  name: 'colon-send',
  description: 'Rewrites `Foo::bar` and `def self::bar` with a dot',
  readsModel: false,

  concerns: (text, config) =>
    text.includes('::') && (config.colonSend.factories === 'rewrite' || MAY_SEND.test(text) || MAY_DEFINE.test(text)),

  *inFile(file, { config }) {
    for (const send of file.facts.colonSends) {
      if (send.form === 'java' || (send.form === 'factory' && config.colonSend.factories === 'keep')) continue;
      const verb = send.form === 'definition' ? 'defines' : 'calls';
      yield {
        ...file.place({ start: send.start, end: send.nameStart + send.name.length }),
        message: `\`::${send.name}\` looks like a constant but ${verb} a method; write \`.${send.name}\``,
        fix: { safety: 'safe', edits: [file.edit(send, '.', { kind: 'none' })] },
      };
    }
  },
};
