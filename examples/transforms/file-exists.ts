// Ruby 3.2 removed `File.exists?` and `Dir.exists?`. A project's own class called `File` is left alone.
import type { Transform } from 'rubymend';

const QUERY = '(call receiver: (_) @receiver method: (identifier) @method (#eq? @method "exists?"))';

export default {
  name: 'file-exists',
  description: 'Rewrites `File.exists?` and `Dir.exists?` to `exist?`',
  concerns: (text) => text.includes('exists?'),

  *inFile(file, { model }) {
    for (const { receiver, method } of file.query<'receiver' | 'method'>(QUERY)) {
      const constant = model.constant(receiver);
      if (constant.kind !== 'found' || !constant.isCore || !['File', 'Dir'].includes(constant.name)) continue;
      yield {
        ...file.place(method),
        message: `Ruby 3.2 has no \`${constant.name}.exists?\`; write \`exist?\``,
        fix: { safety: 'safe', edits: [file.edit(method, 'exist?')] },
      };
    }
  },
} satisfies Transform;
