import { byId, element, icon } from '../../shell/dom';

/** Their keys are their numbers, from 1. An icon is a path in a square of 16. */
export const TOOLS = {
  auto: {
    label: 'Auto',
    hint: 'Drag the fluid to stir it, elsewhere to orbit',
    icon: 'M4 2l9 5.5-4 1.2-1.8 4.3z',
  },
  orbit: {
    label: 'Orbit',
    hint: 'Drag anywhere to look around',
    icon: 'M11 10.6c2.1-.5 3.5-1.5 3.5-2.6 0-1.7-2.9-3-6.5-3S1.5 6.3 1.5 8c0 1.5 2.4 2.8 5.5 3M5.5 9l2 2-2 2',
  },
  stir: {
    label: 'Stir',
    hint: 'Drag to push the fluid',
    icon: 'M8 8a1.2 1.2 0 0 1 2.4 0 2.6 2.6 0 0 1-5.2 0 4 4 0 0 1 8 0 5.4 5.4 0 0 1-10.8 0',
  },
  move: {
    label: 'Move',
    hint: 'Drag to move the nearest obstacle, or to fling a body',
    icon: 'M8 2v12M2 8h12M6.5 3.5 8 2l1.5 1.5M6.5 12.5 8 14l1.5-1.5M3.5 6.5 2 8l1.5 1.5M12.5 6.5 14 8l-1.5 1.5',
  },
  tilt: { label: 'Tilt', hint: 'Drag to tilt the tank', icon: 'M4 2.5l-2 8 10 3 2-8M2.7 8h10.5' },
  lasso: {
    label: 'Lasso',
    hint: 'Draw round some fluid to select it',
    icon: 'M5 10c-2-.6-3-2-3-3.5C2 4.3 4.7 2.5 8 2.5s6 1.8 6 4-2.7 4-6 4c-1 0-2-.2-3-.5s.5 3-2 4',
  },
};

export type Tool = keyof typeof TOOLS;

export const TOOL_NAMES = Object.keys(TOOLS) as Tool[];

/** Puts a button for each tool at the start of the bar. Its id is `tool-` and the name. */
export function addToolButtons(): void {
  const buttons = TOOL_NAMES.map((name, index) => {
    const { label, hint, icon: path } = TOOLS[name];
    const properties = { id: `tool-${name}`, type: 'button', title: `${hint} (${index + 1})` } as const;
    return element('button', properties, icon(path), label);
  });
  byId('tools').prepend(...buttons);
}

export function showTool(tool: Tool): void {
  for (const name of TOOL_NAMES) byId(`tool-${name}`).ariaPressed = String(name === tool);
  byId('stage').dataset.tool = tool;
}
