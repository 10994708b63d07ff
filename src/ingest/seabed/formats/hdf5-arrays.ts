import h5wasm, { type Dataset, type Group, Module } from 'h5wasm/node';
import { InputError } from '../../../core/base/input-error.ts';

/** Reads HDF5 arrays a strip at a time. The library's own `value` makes an object of each record, and takes a gigabyte. */

/** S-102 and BAG both write this for "no value". */
export const FILL = 1_000_000;
const FLOAT_CLASS = 1;

export function damaged(path: string): InputError {
  return new InputError(`${path}: is cut short or damaged: download or copy it again`);
}

export function attribute(group: Group | Dataset, name: string): unknown {
  const value = group.attrs[name]?.value;
  return ArrayBuffer.isView(value) || Array.isArray(value) ? (value as unknown as unknown[])[0] : value;
}

export function datasetAt(group: Group, name: string, path: string): Dataset {
  const found = group.keys().includes(name) ? group.get(name) : null;
  if (!(found instanceof h5wasm.Dataset)) throw new InputError(`${path}: lacks ${group.path}/${name}: export it again`);
  return found;
}

interface NumberType {
  type: number;
  size: number;
  littleEndian?: boolean;
  offset?: number;
}

function column(bytes: DataView, stride: number, { type, size, littleEndian, offset = 0 }: NumberType): Float64Array {
  const values = new Float64Array(bytes.byteLength / stride);
  if (size !== 4 && (size !== 8 || type !== FLOAT_CLASS)) throw new Error('numbers of an unknown size');
  for (let index = 0, at = offset; index < values.length; index++, at += stride) {
    const value =
      type !== FLOAT_CLASS
        ? bytes.getUint32(at, littleEndian)
        : size === 4
          ? bytes.getFloat32(at, littleEndian)
          : bytes.getFloat64(at, littleEndian);
    values[index] = value === FILL && type === FLOAT_CLASS ? Number.NaN : value;
  }
  return values;
}

/**
 * The named members of a block of records, with null for one that they lack. An array of plain numbers has the one
 * member ''. A fill comes back as not a number.
 */
export function readBlock(
  dataset: Dataset,
  { offset, count }: { offset: number[]; count: number[] },
  names: readonly string[],
  path: string,
): (Float64Array | null)[] {
  const { metadata } = dataset;
  const length = count.reduce((product, each) => product * each, metadata.size);
  const pointer = Module._malloc(length);
  if (!pointer) throw new InputError(`${path}: is too large to be read: cut out the port`);
  try {
    const strides = count.map(() => 1n);
    Module.get_dataset_data(
      dataset.file_id,
      dataset.path,
      count.map(BigInt),
      offset.map(BigInt),
      strides,
      BigInt(pointer),
    );
    const bytes = new DataView(Module.HEAPU8.buffer, pointer, length);
    return names.map((name) => {
      const type = name ? metadata.compound_type?.members.find((member) => member.name === name) : metadata;
      return type ? column(bytes, metadata.size, type) : null;
    });
  } catch {
    throw damaged(path);
  } finally {
    Module._free(pointer);
  }
}
