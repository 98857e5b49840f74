import { Color } from 'three/webgpu';
import markColour from '../../shaders/render/mark-colour.wgsl?raw';
import marks from '../../shaders/select/marks.wgsl?raw';

/** Dye 1 is the first. */
export const DYE_COLOURS = {
  Red: '#f5283c',
  Orange: '#ff8214',
  Green: '#2fd24a',
  Violet: '#8c46ff',
  Pink: '#ff50be',
  White: '#f4f4f4',
  Ink: '#141428',
};

const SELECTED = '#ffe14d';

const linear = (colour: string): string => `vec3f(${new Color(colour).toArray().map((part) => part.toFixed(4))})`;
const palette = `const MARK_COLOURS = array(${[SELECTED, ...Object.values(DYE_COLOURS)].map(linear)});`;

/** WGSL that gives `markColour`. */
export const markSource = [marks, palette, markColour].join('\n');
