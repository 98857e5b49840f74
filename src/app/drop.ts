export const isTable = (name: string): boolean => /\.(csv|tsv|txt|dat)$/i.test(name);

/** The files and folders of a drop. They can be taken only while its event lasts. */
export function droppedOn({ dataTransfer }: DragEvent): (File | FileSystemEntry)[] {
  return [...(dataTransfer?.items ?? [])].flatMap((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? entry : (item.getAsFile() ?? []);
  });
}

/** Takes files that are dropped anywhere. A browser would leave the page to open them, or a dropped link. */
export function acceptDrops(onDrop: (dropped: (File | FileSystemEntry)[]) => void, signal: AbortSignal): void {
  const invite = (inviting: boolean) => document.body.classList.toggle('inviting', inviting);
  const isText = ({ target, dataTransfer }: DragEvent) =>
    target instanceof HTMLInputElement && !dataTransfer?.types.includes('Files');
  const onDragOver = (event: DragEvent): void => {
    if (!isText(event)) event.preventDefault();
    invite(Boolean(event.dataTransfer?.types.includes('Files')));
  };
  const onDropped = (event: DragEvent): void => {
    if (!isText(event)) event.preventDefault();
    const dropped = droppedOn(event);
    if (dropped.length > 0) onDrop(dropped);
  };
  addEventListener('dragover', onDragOver, { signal });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || invite(false), { signal });
  addEventListener('drop', () => invite(false), { signal, capture: true });
  addEventListener('drop', onDropped, { signal });
}
