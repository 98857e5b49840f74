import { formatLabFile } from '../../../io/lab/files';
import type { LabFile } from '../../../measure/results';
import { csvBlob, download, element, fileStem } from '../../shell/dom';

const TYPES = { json: 'application/json', md: 'text/markdown', png: 'image/png' };
const LABELS = { json: 'JSON', csv: 'CSV', md: 'Markdown', png: 'PNG' };

/** A button that downloads `contents` under the file's name. */
export function exportButton(
  file: LabFile,
  ending: keyof typeof LABELS,
  contents: () => BlobPart | Promise<BlobPart> = () => formatLabFile(file),
): HTMLButtonElement {
  const onclick = async (): Promise<void> => {
    const part = await contents();
    const blob = ending === 'csv' ? csvBlob(part) : new Blob([part], { type: TYPES[ending] });
    download(`${fileStem(file.name)}.${ending}`, blob);
  };
  return element('button', { title: `Save as ${LABELS[ending]}`, onclick }, LABELS[ending]);
}
