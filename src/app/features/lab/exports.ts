import { PNG_SCALE } from '../../../io/lab/charts/charts';
import { formatLabFile } from '../../../io/lab/files';
import type { LabFile } from '../../../measure/results';
import { csvBlob, download, element, fileStem } from '../../shell/dom';
import { messageOf, notify } from '../../shell/messages';

const TYPES = { json: 'application/json', md: 'text/markdown', svg: 'image/svg+xml', png: 'image/png' };
const LABELS = { json: 'JSON', csv: 'CSV', md: 'Markdown', svg: 'SVG', png: 'PNG' };

type Ending = keyof typeof LABELS;

export function saveAs(name: string, ending: Ending, contents: BlobPart): void {
  const blob = ending === 'csv' ? csvBlob(contents) : new Blob([contents], { type: TYPES[ending] });
  download(`${fileStem(name)}.${ending}`, blob);
}

/** A button that downloads `contents` under the name that `file` has by then. */
export function exportButton(
  file: { name: string },
  ending: Ending,
  contents: () => BlobPart | Promise<BlobPart>,
): HTMLButtonElement {
  const onclick = async (): Promise<void> => {
    try {
      saveAs(file.name, ending, await contents());
    } catch (error) {
      notify(messageOf(error));
    }
  };
  return element('button', { title: `Save as ${LABELS[ending]}`, onclick }, LABELS[ending]);
}

export const jsonButton = (file: LabFile): HTMLButtonElement => exportButton(file, 'json', () => formatLabFile(file));

export async function pngOf(svg: string): Promise<Blob> {
  const image = element('img', { src: `data:${TYPES.svg},${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = element('canvas', { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The chart is too large for a PNG in this browser; save it as SVG');
  return blob;
}
