import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '../../core/base/input-error.ts';
import { isFields } from '../tables/json-rows.ts';

/** XML as plain objects, with names in lower case and without their namespaces. */

const parser = new XMLParser({
  ignoreAttributes: false,
  ignoreDeclaration: true,
  attributeNamePrefix: '',
  removeNSPrefix: true,
  parseTagValue: false,
  htmlEntities: true,
  transformTagName: (name) => name.toLowerCase(),
  transformAttributeName: (name) => name.toLowerCase(),
});

export function looksLikeXml(text: string): boolean {
  return text.trimStart().startsWith('<');
}

export function parseXml(text: string, path: string): unknown {
  if (text.includes('<!ENTITY'))
    throw new InputError(`${path}: declares XML entities, which it does not need: export it again`);
  if (/^\s*(<!doctype html|<html)/i.test(text))
    throw new InputError(`${path}: is a web page: download the file itself, or save its table as CSV`);
  const valid = XMLValidator.validate(text.trimStart());
  if (valid !== true) throw new InputError(`${path}:${valid.err.line}: not valid XML: ${valid.err.msg.slice(0, 120)}`);
  try {
    return parser.parse(text);
  } catch (error) {
    throw new InputError(`${path}: not valid XML: ${messageOf(error)}`);
  }
}

export function children(node: unknown, name: string): unknown[] {
  return isFields(node) && node[name] !== undefined ? [node[name]].flat() : [];
}

export function child(node: unknown, ...names: string[]): unknown {
  return names.reduce((parent, name) => children(parent, name)[0], node);
}

/** Of an attribute or an element. */
export function textAt(node: unknown, ...names: string[]): string {
  const found = child(node, ...names);
  const text = isFields(found) ? found['#text'] : found;
  return typeof text === 'string' ? text.trim() : '';
}

/** Every element of a name, however deep. */
export function descendants(node: unknown, name: string): unknown[] {
  if (Array.isArray(node)) return node.flatMap((each) => descendants(each, name));
  if (!isFields(node)) return [];
  return Object.entries(node).flatMap(([key, value]) => (key === name ? [value].flat() : descendants(value, name)));
}
