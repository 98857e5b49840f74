import { openDialog } from '../../shell/dialog';
import { element } from '../../shell/dom';
import { openGlossary } from './glossary';

const POINTER = [
  ['Drag the fluid', 'Stir it'],
  ['Drag an obstacle', 'Move it'],
  ['Ball, Crate, Boat', 'Throw one in'],
  ['Drag a body, let go', 'Fling it'],
  ['Drag elsewhere', 'Orbit'],
  ['Two fingers', 'Orbit and zoom'],
  ['Wheel, right-drag', 'Zoom, pan'],
  ['Pick a tool', 'Every drag uses it'],
  ['Fit, Side, Top', 'Show the whole tank'],
  ['Press a setting’s name', 'Explain it'],
  ['Drop a file', 'Open a scene or a mesh'],
];

const KEYS = [
  ['1 … 6', 'Pick a tool'],
  ['Arrows', 'Orbit, or use the tool'],
  ['Shift Arrows', 'Pan, or move the cursor'],
  ['+ -', 'Zoom'],
  ['Enter', 'Close the lasso'],
  ['7 8 9', 'Fit the tank; side, top view'],
  ['0 E', 'Level the tank, pour'],
  ['T K Y X', 'Ball, crate, boat; clear'],
  ['Space . S R', 'Pause, step, slow, reset'],
  ['G O B', 'Scenes, open, edit'],
  ['U V', 'Share, save'],
  ['P L C F', 'Plots, lab, colours, forces'],
  ['Esc', 'Drop the tool, close a drawer'],
];

const EDITOR_KEYS = [
  ['N', 'Select the next part'],
  ['1 2 3', 'Move, scale, rotate'],
  ['Arrows', 'Nudge along x and z'],
  ['Shift Arrows', 'Up and down: along y'],
  ['D Delete', 'Duplicate, delete'],
  ['Esc', 'Cancel, deselect, close'],
  ['Ctrl Z', 'Undo; with Shift, redo'],
  ['Ctrl S', 'Save the scene'],
];

function table(title: string, rows: string[][], term: (text: string) => (Node | string)[]): HTMLElement {
  const body = rows.map(([how, what]) => element('tr', {}, element('th', {}, ...term(how)), element('td', {}, what)));
  return element('table', {}, element('caption', {}, title), element('tbody', {}, ...body));
}

export function openHelp(): void {
  const keys = (text: string) => text.split(' ').map((key) => (key === '…' ? key : element('kbd', {}, key)));
  openDialog(
    'help',
    'How to play',
    element('p', {}, 'This fluid is simulated live, on your graphics card. Settings change it as it runs.'),
    element(
      'div',
      { className: 'tables' },
      table('Mouse, pen or finger', POINTER, (text) => [text]),
      table('Keys', KEYS, keys),
      table('Keys in the editor', EDITOR_KEYS, keys),
    ),
    element('div', { className: 'answers' }, element('button', { onclick: openGlossary }, 'Figures and terms…')),
  );
}
