// Gives Robot#MoveForward a keyword: `MoveForward 3` becomes `MoveForward steps: 3`. The definition and the calls
// in all files are one fix, so they land together or not at all.
import type { Transform } from 'rubymend';

const DEFINITIONS = `(method name: (_) @name (#eq? @name "MoveForward")
  parameters: (method_parameters . (optional_parameter name: (_) @old value: (_) @default) .))`;
const CALLS = '(call method: (_) @name (#eq? @name "MoveForward") arguments: (argument_list . (_) @argument .))';

export default {
  name: 'keyword-steps',
  description: 'Makes the argument of Robot#MoveForward a keyword',

  *inProject({ files, model }) {
    const ours = files.filter(({ text }) => text.includes('MoveForward'));
    const [definition] = ours
      .flatMap((file) => file.query<'name' | 'old' | 'default'>(DEFINITIONS))
      .filter(({ name }) => isRobots(model.method(name)));
    if (!definition) return;
    const { name, old } = definition;
    const calls = ours
      .flatMap((file) => file.query<'name' | 'argument'>(CALLS))
      .map((call) => ({ ...call, target: model.method(call.name) }))
      .filter(({ target }) => isRobots(target) || target.kind === 'unknown');
    const doubtful = calls.find(({ target }) => target.kind === 'unknown');
    const edits = [
      { path: old.path, start: old.end, end: definition.default.start, text: ': ' },
      ...calls.map(({ argument: { path, start } }) => ({ path, start, end: start, text: `${old.text}: ` })),
    ];
    yield {
      ...name,
      message: `Robot#MoveForward takes its argument by position; make it \`${old.text}:\``,
      reason: doubtful && `a call in ${doubtful.name.path} may be meant for another class`,
      fix: { safety: doubtful ? 'unsafe' : 'safe', edits },
    };
  },
} satisfies Transform;

function isRobots(method: { kind: string; name?: string }): boolean {
  return method.kind === 'found' && method.name === 'Robot#MoveForward';
}
