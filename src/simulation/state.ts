import type { Depth } from '../adapt/depth';
import type { ParticleData } from '../gpu/particles';
import type { BodiesState } from '../obstacles/body-states';
import type { ContactsState } from '../obstacles/contact-memory';
import type { Vector } from '../scene/schema';
import type { Status } from './status';

/** What a run continues from, beside its particles. */
export interface Moment {
  time: number;
  steps: number;
  timeStep: number;
  /** The particles have still to be eased apart. */
  crowded: boolean;
  nextId: number;
  /** How far each obstacle has been dragged, m. */
  drags: readonly Vector[];
}

/** The step's length follows a status of some steps before. */
export interface Statuses {
  inUse: Status;
  /** A repeatable run has read this one already, and will use it next. */
  next?: Status;
}

/** The picture that DTC and DTVS go by until the next one is drawn. */
export interface SavedDepth extends Depth {
  /** Simulated seconds. */
  nextDraw: number;
}

/** Everything that a run continues from. Without the optional parts it goes on as well, but not bit for bit. */
export interface State extends Moment {
  particles: ParticleData;
  /** A free body that it lacks starts as the scene has it. */
  bodies?: BodiesState;
  contacts?: ContactsState;
  statuses?: Statuses;
  sight?: SavedDepth;
}
