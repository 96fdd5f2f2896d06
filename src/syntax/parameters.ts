/** The parameters of methods and blocks. */

import { grown } from '../collections.js';
import type { Local } from './locals.js';
import type { SyntaxNode } from './node.js';
import { Row } from './value-rows.js';
import { IMPLICIT, NIL, PARAMETER_ROLES, type ParameterRole, type ValueId } from './values.js';
import type { Walk } from './walk.js';

const ROLES: Readonly<Record<string, ParameterRole>> = {
  optional_parameter: 'optional',
  splat_parameter: 'rest',
  forward_parameter: 'rest',
  keyword_parameter: 'keyword',
  hash_splat_parameter: 'keywords',
  hash_splat_nil: 'keywords',
  block_parameter: 'block',
};

export interface Parameters {
  readonly bound: { readonly local: Local | undefined; readonly value: ValueId }[];
  /** Whether a call must pass any. */
  readonly areRequired: boolean;
}

export function addParameter(walk: Walk, role: ParameterRole, name = '', fallback = IMPLICIT): ValueId {
  return walk.values.add(Row.Parameter, name, [fallback], PARAMETER_ROLES.indexOf(role));
}

/** `(key, value)` among the parameters takes one apart. */
function bindParts(walk: Walk, list: SyntaxNode, whole: ValueId): void {
  const part = walk.values.add(Row.Part, 0, [whole]);
  for (const node of list.children) {
    const name = node.type === 'identifier' ? node : node.child('name');
    const value = node === name ? part : walk.values.add(Row.List, 0, [part]);
    if (name) walk.locals.bindParameter(walk.declare(walk.textOf(name), name.start), 'parameter', value);
    else bindParts(walk, node, part);
  }
}

export function bindParameters(walk: Walk, list: SyntaxNode | undefined): Parameters {
  let bound: Parameters['bound'] = [];
  let areRequired = false;
  for (const node of list?.children ?? []) {
    const name = node.type === 'identifier' ? node : node.child('name');
    const local = name && walk.declare(walk.textOf(name), name.start);
    const role = ROLES[node.type] ?? 'required';
    // `|item; name|` asks for a local.
    if (local && node.field === 'locals') {
      local.surelyRead = true;
      walk.locals.bindParameter(local, 'parameter', NIL);
      continue;
    }
    if (local) local.assignedIn = { open: true };
    const written = node.child('value');
    const fallback = written ? walk.visitSkippable(written) : IMPLICIT;
    const value = addParameter(walk, role, role === 'keyword' ? local?.name : '', fallback);
    if (local) walk.locals.bindParameter(local, role === 'block' ? 'block' : 'parameter', value);
    else if (node.type === 'destructured_parameter') bindParts(walk, node, value);
    else walk.values.escape(value);
    areRequired ||= fallback === IMPLICIT && (role === 'required' || role === 'keyword');
    bound = grown(bound, { local, value });
  }
  // `|first,|` takes the value apart, as more parameters would.
  const last = list?.children.at(-1);
  if (list && last && walk.text.slice(last.end, list.end).includes(','))
    bound.push({ local: undefined, value: addParameter(walk, 'rest') });
  return { bound, areRequired };
}
