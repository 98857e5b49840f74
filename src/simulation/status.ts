import statusSource from '../../shaders/solver/status.wgsl?raw';
import { structOf } from '../gpu/shader';

const statusStruct = structOf(statusSource, 'Status');
export const STATUS_BYTES = statusStruct.size;

/** As in status.wgsl. */
const WHOLE_COMPRESSION = 2 ** 30;

/** The `Status` struct on the CPU. */
export interface Status {
  /** The fastest particle's speed, m/s. It is not finite if the fluid has blown up. */
  topSpeed: number;
  particles: number;
  /** New particles that found no room. */
  turnedAway: number;
  /** The highest mean compression that any step has left, as a part of the rest density. Absent while it is 0. */
  worstCompression?: number;
}

export function decodeStatus(bytes: ArrayBuffer): Status {
  const view = new DataView(bytes);
  const { topSpeed, particles, turnedAway, worstCompression } = statusStruct.fields;
  const worst = view.getUint32(worstCompression.offset, true) / WHOLE_COMPRESSION;
  return {
    topSpeed: view.getFloat32(topSpeed.offset, true),
    particles: view.getUint32(particles.offset, true),
    turnedAway: view.getUint32(turnedAway.offset, true),
    ...(worst > 0 && { worstCompression: worst }),
  };
}

export function encodeStatus(status: Status): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(STATUS_BYTES));
  const { topSpeed, particles, turnedAway, worstCompression } = statusStruct.fields;
  view.setFloat32(topSpeed.offset, status.topSpeed, true);
  view.setUint32(particles.offset, status.particles, true);
  view.setUint32(turnedAway.offset, status.turnedAway, true);
  view.setUint32(worstCompression.offset, (status.worstCompression ?? 0) * WHOLE_COMPRESSION, true);
  return view.buffer;
}
