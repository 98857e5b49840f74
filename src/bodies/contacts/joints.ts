import { type Joint, partnerOf } from '../../scene/joint';
import { massOf } from '../../scene/mass';
import { centreOf, obstacleBounds } from '../../scene/mesh';
import { REST_DENSITY } from '../../scene/presets';
import { minus, RADIANS_PER_DEGREE, times } from '../../scene/rotation';
import type { Obstacle, Scene } from '../../scene/schema';
import { middleOf, sizeOf } from '../../scene/shapes';

/** As in shapes.wgsl. */
const JOINT_KINDS = { hinge: 1, slider: 2, ball: 3 };

/** m/s². A motor that is given no strength can so accelerate all the bodies, and the water around its own. */
const MOST_ACCELERATION = 200;

/** It is finite, so that a motor which drives its body into a wall stalls. */
function ampleStrength(scene: Scene, obstacle: Obstacle, hasLever: boolean): number {
  const bounds = obstacleBounds(scene, obstacle);
  const size = Math.hypot(...sizeOf(bounds));
  const mass = scene.obstacles.reduce((sum, each) => sum + massOf(scene, each).mass, REST_DENSITY * size ** 3);
  const lever = size + Math.hypot(...minus(obstacle.joint?.pivot ?? middleOf(bounds), middleOf(bounds)));
  return mass * MOST_ACCELERATION * (hasLever ? lever : 1);
}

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
      strength: rows.length > 0 ? (joint.torque ?? joint.force ?? ampleStrength(scene, obstacle, type === 'hinge')) : 0,
      firstRow,
      rowCount: rows.length,
      positions: Number(table?.position !== undefined),
      period: table?.repeat ? table.time[table.time.length - 1] - table.time[0] : 0,
    };
  });
  return { joints, motorRows };
}
