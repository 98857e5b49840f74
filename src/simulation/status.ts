import statusSource from '../../shaders/solver/status.wgsl?raw';
import { structOf } from '../gpu/shader';

const statusStruct = structOf(statusSource, 'Status');
export const STATUS_BYTES = statusStruct.size;

/** The `Status` struct on the CPU. */
export interface Status {
  /** The fastest particle's speed, m/s. It is not finite if the fluid has blown up. */
  topSpeed: number;
  particles: number;
  /** New particles that found no room. */
  turnedAway: number;
}

export function decodeStatus(bytes: ArrayBuffer): Status {
  const view = new DataView(bytes);
  const { topSpeed, particles, turnedAway } = statusStruct.fields;
  return {
    topSpeed: view.getFloat32(topSpeed.offset, true),
    particles: view.getUint32(particles.offset, true),
    turnedAway: view.getUint32(turnedAway.offset, true),
  };
}

export function encodeStatus(status: Status): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(STATUS_BYTES));
  const { topSpeed, particles, turnedAway } = statusStruct.fields;
  view.setFloat32(topSpeed.offset, status.topSpeed, true);
  view.setUint32(particles.offset, status.particles, true);
  view.setUint32(turnedAway.offset, status.turnedAway, true);
  return view.buffer;
}
