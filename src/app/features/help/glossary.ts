import { openDialog } from '../../shell/dialog';
import { element } from '../../shell/dom';

const FIGURES = {
  Time: 'Simulated seconds since the start.',
  'Real time': 'Simulated seconds for each real second. 1× is full speed.',
  Frame: 'The time from one picture to the next.',
  Particles: 'Those in the tank now.',
  Iterations: 'How often the last step corrected a particle’s density, on average.',
  'Density error': 'How far the fluid is squeezed above its rest density, on average.',
  'Neighbour search':
    'How particles find those near them, and how many GPU threads work as a group. With “auto”, the page times the ways and takes the fastest.',
};

const TERMS = {
  PBF: 'Position-based fluids: each step moves the particles until their density is right.',
  WCSPH: 'Weakly compressible smoothed-particle hydrodynamics: pressure pushes the particles, in much shorter steps.',
  APBF: 'Adaptive PBF: particles get more iterations where it shows. Colour them by Iterations to see it.',
  DTC: 'Distance to camera: the nearest particles get the most iterations.',
  DTVS: 'Distance to visible surface: the particles that can be seen get the most.',
  'Support radius': 'How far a particle feels others. Those within it are its neighbours.',
  'grid, lists': 'Searching the nearby cells of a grid in every pass, or once in a step to keep a list of neighbours.',
  FENNS: 'A nearest-neighbour search in which a group of GPU threads works through a tile of cells together.',
  CLAWS:
    'Computational load balancing by warp scheduling: FENNS with the work shared evenly among the threads, and each pair of particles visited once.',
};

function section(title: string, meanings: Record<string, string>): HTMLElement {
  const entries = Object.entries(meanings).flatMap(([term, text]) => [
    element('dt', {}, term),
    element('dd', {}, text),
  ]);
  return element('section', {}, element('h3', {}, title), element('dl', {}, ...entries));
}

export function openGlossary(): void {
  openDialog('glossary', 'Figures and terms', section('Under the tank', FIGURES), section('In the settings', TERMS));
}
