/** `class`, `module`, `def`, `alias` and `undef`. */
import type { Range } from '../finding.js';
import { markComputedUse } from './computed-names.js';
import { HOST, IMPLICIT, type MethodFact, SELF, sent, UNKNOWN, type Value } from './facts.js';
import { Flag } from './mentions.js';
import { defineMethod, type WrittenName, writtenName } from './method-names.js';
import { noteMissingHook } from './name-scans.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { noteColons } from './receivers.js';
import { visitConstantAs, visitConstantTarget } from './visit-constants.js';
import { bindParameters } from './visit-variables.js';
import type { Visitors, Walk } from './walk.js';

const MIXIN_HOOKS = wordSet('included extended prepended inherited append_features');
const MISSING_HOOKS = wordSet('method_missing respond_to_missing? respond_to? method_added singleton_method_added');

function visitNamespace(walk: Walk, node: SyntaxNode): Value {
  const path = node.child('name');
  const target = path && visitConstantTarget(walk, path);
  if (!target) return walk.visitChildren(node);
  const parent = node.child('superclass')?.children[0];
  const superclass = parent && visitConstantAs(walk, parent, Flag.ClassLike);
  const kind = node.type === 'class' ? 'class' : 'module';
  const name = walk.textOf(target.name);
  const scope = walk.addScope({ kind, name, qualifier: target.owner, superclass }, target.name.start);
  walk.withinOwnLocals(node, scope, undefined, () => walk.visit(node.child('body')));
  return UNKNOWN;
}

function visitSingletonClass(walk: Walk, node: SyntaxNode): Value {
  const of = walk.visit(node.child('value'));
  const body = node.child('body');
  walk.withinOwnLocals(node, walk.addScope({ kind: 'singleton', of }, node.start), undefined, () => walk.visit(body));
  // `class << self; self; end` is how old code spells `singleton_class`.
  return body?.children.length === 1 && body.children[0]?.type === 'self' ? sent(of, 'singleton_class') : UNKNOWN;
}

/** The name after `def`, `alias` or `undef`. An interpolated symbol has none. */
function nameAfterKeyword(walk: Walk, node: SyntaxNode): WrittenName | undefined {
  if (node.type.endsWith('symbol')) {
    const name = writtenName(walk, node);
    if (name) return name;
    markComputedUse(walk, node, 'send');
    walk.visit(node);
    return undefined;
  }
  const writer = node.type === 'setter';
  return { start: node.start, end: node.end - Number(writer), name: walk.textOf(node), writer, variable: false };
}

function ownerOf(walk: Walk, node: SyntaxNode, name: SyntaxNode): Value {
  const object = node.child('object');
  if (!object) return IMPLICIT;
  const between: Range = { start: object.end, end: name.start };
  const colons = /^[\s)]*(?=::)/.exec(walk.textOf(between));
  if (colons) noteColons(walk, object.end + colons[0].length, name, 'definition');
  return sent(walk.visit(object), 'singleton_class');
}

function visitMethod(walk: Walk, node: SyntaxNode): Value {
  const nameNode = node.child('name');
  const written = nameNode && nameAfterKeyword(walk, nameNode);
  if (!nameNode || !written) return walk.visitChildren(node);
  const { name } = written;
  const owner = ownerOf(walk, node, nameNode);
  const method = defineMethod(walk, written, 'def', owner, node);
  walk.withinOwnLocals(node, walk.addScope({ kind: 'method', name, owner }, written.start), method, () => {
    const first = MIXIN_HOOKS.has(name) ? HOST : UNKNOWN;
    if (bindParameters(walk, node.child('parameters'), first)) method.needsArguments = true;
    for (const part of node.children) if (part.field === 'body' || part.type === 'ERROR') walk.visit(part);
    if (MISSING_HOOKS.has(name)) noteMissingHook(walk, node, written);
    noteBareOverride(method, node.child('body'));
  });
  return UNKNOWN;
}

function noteBareOverride(method: MethodFact, body: SyntaxNode | undefined): void {
  const only = body?.type === 'body_statement' && body.children.length === 1 ? body.children[0] : body;
  if (only?.type === 'super') method.callsSuper = 'only';
}

function visitAlias(walk: Walk, node: SyntaxNode): Value {
  const [added, original] = node.children
    .filter((operand) => operand.type !== 'global_variable')
    .map((operand) => nameAfterKeyword(walk, operand));
  if (original) walk.mention('sent', original, original.writer ? Flag.Writer : 0, sent(SELF, 'new'), 'alias');
  if (added) defineMethod(walk, added, 'alias', IMPLICIT, node, original);
  return UNKNOWN;
}

function visitUndef(walk: Walk, node: SyntaxNode): Value {
  for (const operand of node.children) {
    const name = nameAfterKeyword(walk, operand);
    if (name) walk.mention('declared', name, name.writer ? Flag.Writer : 0, sent(SELF, 'new'), 'undef');
  }
  return UNKNOWN;
}

export const DEFINITION_VISITORS: Visitors = {
  class: visitNamespace,
  module: visitNamespace,
  singleton_class: visitSingletonClass,
  method: visitMethod,
  singleton_method: visitMethod,
  alias: visitAlias,
  undef: visitUndef,
  self: () => SELF,
};
