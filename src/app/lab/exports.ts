import { formatLabFile } from '../../io/lab/files';
import type { LabFile } from '../../measure/results';
import { download, element, fileStem } from '../dom';

const TYPES = { json: 'application/json', csv: 'text/csv', md: 'text/markdown', png: 'image/png' };
const LABELS = { json: 'JSON', csv: 'CSV', md: 'Markdown', png: 'PNG' };

/** A button that downloads `contents` under the file's name. */
export function exportButton(
  file: LabFile,
  ending: keyof typeof TYPES,
  contents: () => BlobPart | Promise<BlobPart> = () => formatLabFile(file),
): HTMLButtonElement {
  const onclick = async (): Promise<void> => {
    // Excel reads UTF-8 only after a byte-order mark.
    const parts = [ending === 'csv' ? '\uFEFF' : '', await contents()];
    download(`${fileStem(file.name)}.${ending}`, new Blob(parts, { type: TYPES[ending] }));
  };
  return element('button', { title: `Save as ${LABELS[ending]}`, onclick }, LABELS[ending]);
}
