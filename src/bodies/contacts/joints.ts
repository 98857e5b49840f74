import { type Joint, partnerOf } from '../../scene/joint';
import { centreOf } from '../../scene/mesh';
import { RADIANS_PER_DEGREE, times } from '../../scene/rotation';
import type { Scene } from '../../scene/schema';

/** As in shapes.wgsl. */
const JOINT_KINDS = { hinge: 1, slider: 2, ball: 3 };

/** The torque or force of a motor that is given none. */
const BOUNDLESS = 1e18;

/** Times, and speeds or positions. A brake is a motor that tries to stand still. */
function motorOf({ table, speed, torque, force }: Joint): number[][] {
  const values = table?.speed ?? table?.position;
  if (table && values) return table.time.map((time, row) => [time, values[row]]);
  return (speed ?? torque ?? force) === undefined ? [] : [0, 1].map((time) => [time, speed ?? 0]);
}

/** Each obstacle's `Joint` in shapes.wgsl, and the rows of all their motors. */
export function jointsOf(scene: Scene): { joints: object[]; motorRows: number[] } {
  const { obstacles } = scene;
  const motorRows: number[] = [];
  const joints = obstacles.map((obstacle) => {
    const { joint } = obstacle;
    if (!joint) return {};
    const { type, axis = [0, 1, 0], limits, table } = joint;
    const unit = type === 'hinge' ? RADIANS_PER_DEGREE : 1;
    const rows = motorOf(joint);
    const firstRow = motorRows.length / 2;
    for (const [time, value] of rows) motorRows.push(time, value * unit);
    const partner = partnerOf(joint, obstacles);
    return {
      pivot: joint.pivot ?? centreOf(scene, obstacle),
      kind: JOINT_KINDS[type],
      axis: times(axis, 1 / Math.hypot(...axis)),
      other: partner < 0 ? obstacles.length : partner,
      limits: (limits ?? [0, 0]).map((limit) => limit * unit),
      limited: Number(limits !== undefined),
      strength: rows.length > 0 ? (joint.torque ?? joint.force ?? BOUNDLESS) : 0,
      firstRow,
      rowCount: rows.length,
      positions: Number(table?.position !== undefined),
      period: table?.repeat ? table.time[table.time.length - 1] - table.time[0] : 0,
    };
  });
  return { joints, motorRows };
}
