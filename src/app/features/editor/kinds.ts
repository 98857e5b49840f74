interface KindLook {
  name: string;
  /** What it does to the fluid. */
  about: string;
  /** Of its outline on the stage, and of its icon. */
  colour: string;
  /** A path in a square of 16. */
  icon: string;
}

const SOLID = '#e6ecf4';
const CUBE = 'M8 1.8l5.5 3v6.4l-5.5 3-5.5-3V4.8zM2.5 4.8l5.5 3 5.5-3M8 7.8v6.4';

/** How the editor names and shows each kind of part. */
export const KINDS = {
  tank: {
    name: 'Tank',
    about: 'The closed box that holds everything. It can sway and roll.',
    colour: '#98a5b7',
    icon: 'M2 3h12v10H2z',
  },
  block: {
    name: 'Fluid block',
    about: 'This space is full of fluid at the start. It has no walls.',
    colour: '#5cc1f5',
    icon: 'M2 4q1.5-2 3 0t3 0 3 0 3 0v9H2zM5 8.5q1.5-2 3 0t3 0',
  },
  emitter: {
    name: 'Emitter',
    about: 'An opening that pours fluid.',
    colour: '#6fe3a5',
    icon: 'M5 2v4h6V2M8 8.5V14M5.5 11.5 8 14l2.5-2.5',
  },
  drain: {
    name: 'Drain',
    about: 'Fluid that enters this space is removed.',
    colour: '#f58a7a',
    icon: 'M2 5h12v6H2zM6 5v6M10 5v6',
  },
  box: { name: 'Solid box', about: 'A solid obstacle that the fluid flows round.', colour: SOLID, icon: CUBE },
  sphere: {
    name: 'Sphere',
    about: 'A solid obstacle that the fluid flows round.',
    colour: SOLID,
    icon: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM2 8c3 2.5 9 2.5 12 0',
  },
  mesh: {
    name: 'Mesh',
    about: 'A solid obstacle, shaped as in its file.',
    colour: SOLID,
    icon: 'M8 2l6.5 11.5h-13zM4.7 7.8h6.6L8 13.5z',
  },
  gauge: {
    name: 'Gauge',
    about: 'It reads the height of the fluid here, for the plots.',
    colour: '#c9a2ff',
    icon: 'M6 2v12M6 3h5M6 6.5h3M6 10h5M3.5 14h5',
  },
  probe: {
    name: 'Probe',
    about: 'It reads the pressure here, for the plots. It may lie on a wall or an obstacle.',
    colour: '#ffb066',
    icon: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM8 8.5l2.8-3M5.5 11h5',
  },
} satisfies Record<string, KindLook>;
