/** A drag reports every 550 ms or sooner while it lasts, but does not always report its end. */
const INVITATION_MS = 600;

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
  let expiry: ReturnType<typeof setTimeout>;
  const invite = (inviting: boolean): void => {
    document.body.classList.toggle('inviting', inviting);
    clearTimeout(expiry);
    if (inviting) expiry = setTimeout(() => invite(false), INVITATION_MS);
  };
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
  addEventListener('drop', () => invite(false), { signal, capture: true });
  addEventListener('drop', onDropped, { signal });
}
