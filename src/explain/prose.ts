/** An explanation in sentences. */
import type { LocatedFinding } from '../report/shapes.js';
import { counted } from '../report/wording.js';
import type { Definition, Explanation } from './explanation.js';

const NIL = {
  always: ['It is always nil here.'],
  sometimes: ['It is nil here where no assignment has run.'],
  never: [],
};
const VIA: Readonly<Record<string, string>> = { nesting: 'lexical scope', ancestors: 'ancestor', Object: 'top level' };
const ROLES = {
  method: "a method's name",
  variable: 'an instance variable',
  text: 'text, not a name that Ruby looks up',
};

function cited({ name, at }: Definition): string {
  return `${name} (${at ?? "Ruby's own"})`;
}

function search(explanation: Explanation & { kind: 'constant' | 'call' }): string[] {
  const { searched, result, definitions, doubt, kind } = explanation;
  const steps = searched.map(({ name, via, read }, index) => {
    const notes = [...(kind === 'constant' ? [VIA[via]] : []), ...(read ? [] : ['not read'])];
    return `  ${index + 1}. ${name}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}`;
  });
  const others = definitions.map((definition) => `It may be ${cited(definition)}.`);
  const verdicts = {
    found: [...definitions.map((definition) => `It finds ${cited(definition)}.`), ...(doubt ? [`But ${doubt}.`] : [])],
    absent: [
      `It is not found there${others.length > 0 ? '' : ', so unless a gem defines it, Ruby raises a NameError'}.`,
      ...others,
    ],
    unknown: [`What it finds is unknown: ${doubt}.`, ...others],
  };
  return [...(steps.length > 0 ? ['Ruby searches, in order:'] : []), ...steps, ...verdicts[result]];
}

export function reading(explanation: Explanation): string[] {
  const name = `\`${explanation.name}\``;
  switch (explanation.kind) {
    case 'local':
      return [
        `${name} is a local variable: the parser has passed the assignment or parameter at ${explanation.assignedAt}.`,
        ...NIL[explanation.nil],
        explanation.hides ? `It hides the method ${cited(explanation.hides)}.` : 'It hides no method that is known.',
      ];
    case 'constant':
      return [`${name} is a constant.`, ...search(explanation)];
    case 'call':
      return [
        `${name} is a method call${explanation.receiver ? ` on ${explanation.receiver}` : ''}.`,
        ...search(explanation),
      ];
    default:
      return [
        `${name} is ${ROLES[explanation.kind]}.`,
        ...explanation.definitions.map((definition) => `It is the name of ${cited(definition)}.`),
      ];
  }
}

export function consequence({ transform, message, reason, rename, fix, applied }: LocatedFinding): string[] {
  const lines = ['', `${transform}: ${message} [${fix?.safety ?? 'advice'}]`];
  if (reason) lines.push(`${rename && !applied ? 'The rename is held' : 'Note'}: ${reason}`);
  if (!rename || !fix) return lines;
  const sites = fix.edits.map(({ path, line, column }) => `  ${path}:${line}:${column}`);
  return [...lines, `The rename would touch ${counted(sites.length, 'place')}:`, ...sites];
}
