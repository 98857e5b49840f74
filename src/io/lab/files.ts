import { LAB_FILE_SCHEMAS, LAB_FILE_VERSION, type LabFile } from '../../measure/results';
import { InputError } from '../../scene/errors';
import { parseJson } from '../../scene/json';
import { checked } from '../../scene/parse';

/** Reads a recording or a comparison. `source` names it in messages. */
export function parseLabFile(text: string, source: string): LabFile {
  const data = parseJson(text, source);
  const { format, version } = Object(data);
  const schema = LAB_FILE_SCHEMAS.find(({ shape }) => shape.format.value === format);
  if (!schema) throw new InputError(`${source}: not a Spillway recording or comparison`);
  if (typeof version === 'number' && version > LAB_FILE_VERSION) {
    throw new InputError(`${source}: version ${version} needs a newer Spillway; this one reads ${LAB_FILE_VERSION}`);
  }
  return checked(schema, data, source);
}

export function formatLabFile(file: LabFile): string {
  return `${JSON.stringify(file)}\n`;
}
