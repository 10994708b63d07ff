import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { InputError, messageOf } from '../../core/base/input-error.ts';
import { type KeyPath, keyName } from '../../core/setup/problems.ts';
import { readTextFile } from '../text-file.ts';

export interface YamlFile {
  data: unknown;
  /** The file, line and key, as a message names them. */
  place(key: KeyPath): string;
}

const MOST_MEBIBYTES = 16;

/** Where a key stands, or else the nearest of its parents. */
function offsetOf(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of path) {
    const pair = isMap(node)
      ? node.items.find((p) => isScalar(p.key) && String(p.key.value) === String(key))
      : undefined;
    node = isSeq(node) && typeof key === 'number' ? node.items[key] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

export function readYaml(path: string): YamlFile {
  const lineCounter = new LineCounter();
  // Word processors and web pages put in no-break spaces and curly quotes.
  const text = readTextFile(path, MOST_MEBIBYTES)
    .replaceAll('\u00a0', ' ')
    .replace(/(?<=[:,[] *)[“”]([^“”\n]*)[“”](?= *(?:[,\]}#]|$))/gm, '"$1"');
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const place = (offset: number): string => `${path}:${lineCounter.linePos(offset).line}`;
  const [error] = document.errors;
  if (error) throw new InputError(`${place(error.pos[0])}: not valid YAML: ${error.message}`);
  try {
    return {
      data: withoutEmptyKeys(document.toJS() ?? {}),
      place: (key) => `${place(offsetOf(document, key))}: ${keyName(key) || 'the file'}`,
    };
  } catch (problem) {
    throw new InputError(`${path}: not valid YAML: ${messageOf(problem)}`);
  }
}

/** A section whose keys are all commented out is one that was left out. An empty value deeper down is a slip. */
function withoutEmptyKeys(data: unknown): unknown {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return data;
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== null));
}
