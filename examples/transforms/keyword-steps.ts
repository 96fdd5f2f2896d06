// `MoveForward 3` becomes `MoveForward steps: 3`. The definition and the calls in all files are one fix, so they
// land together or not at all. Once it has landed, the definition no longer matches.
import type { Transform } from 'rubymend';

const NAME = '(_) @name (#eq? @name "MoveForward")';
const DEFINITION = `(method name: ${NAME}
  parameters: (_ . (optional_parameter name: (_) @key (#eq? @key "steps") value: (_) @value) @target .))`;
const CALL = `(call method: ${NAME} arguments: (_ . (_) @target))`;

export default {
  name: 'keyword-steps',
  description: 'Makes the argument of Robot#MoveForward a keyword',

  *inProject({ files, model }) {
    const find = (query: string) =>
      files
        .flatMap((file) => file.query<'name' | 'target' | 'value'>(query))
        .filter(({ name }) => {
          const method = model.method(name);
          return method.kind === 'found' ? method.name === 'Robot#MoveForward' : method.kind === 'unknown';
        });
    for (const { name, target, value } of find(DEFINITION)) {
      const calls = find(CALL).map((call) => ({ ...call.target, end: call.target.start, text: 'steps: ' }));
      yield {
        ...name,
        message: 'Robot#MoveForward takes its argument by position; make it `steps:`',
        reason: 'a receiver of unknown class is taken for a Robot, and a call through `send` is not seen',
        fix: { safety: 'unsafe', edits: [{ ...target, end: value.start, text: 'steps: ' }, ...calls] },
      };
    }
  },
} satisfies Transform;
