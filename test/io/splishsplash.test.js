import { gzipSync } from 'node:zlib';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { openScene } from '../../src/io/open-scene';
import { nozzleOf } from '../../src/scene/emitters';
import { fluidsInUse, sourcesOf } from '../../src/scene/fluids';
import { meshesOf, meshOf, placedTriangles } from '../../src/scene/mesh';
import { seed } from '../../src/scene/seed';
import { latticeCount } from '../../src/scene/spacing';
import { bgeo, CONTAINER, CORNERS, FOREIGN, MODELS, obj, readerOf, TRIANGLES } from './support';

const SHIFT = new Vector3(2, 0, 1);

async function open(changes, files) {
  const file = typeof changes === 'string' ? changes : { ...FOREIGN, ...changes };
  const { scene, warnings } = await openScene(
    'Scenes/a.json',
    readerOf({ 'Scenes/a.json': file, ...MODELS, ...files }),
  );
  for (const warning of warnings) expect(warning).toMatch(/^Scenes\/a\.json: /);
  return { scene, warnings: warnings.map((warning) => warning.slice('Scenes/a.json: '.length)) };
}

const sorted = (points) => points.map((point) => [...point].map((part) => (part + 1e-6).toFixed(4)).join()).sort();
function seedsOf(scene) {
  const { count, position } = seed({ ...scene, obstacles: [] }, scene.spacing).particles;
  return sorted(Array.from({ length: count }, (_, k) => position.subarray(3 * k, 3 * k + 3)));
}
const lattice = ([nx, ny, nz], first, step = 0.1) =>
  Array.from({ length: nx * ny * nz }, (_, k) =>
    [k % nx, Math.floor(k / nx) % ny, Math.floor(k / nx / ny)].map((index, axis) => first[axis] + step * index),
  );

describe('the container', () => {
  test('becomes the tank, and moves everything', async () => {
    const Configuration = {
      ...FOREIGN.Configuration,
      gravitation: [1, -2, 0],
      cameraPosition: [0, 2, 5],
      cameraLookat: [0, 0, 0],
    };
    const { scene, warnings } = await open({ Configuration });
    expect(scene).toMatchObject({
      name: 'a',
      tank: { size: [4, 3, 2] },
      spacing: 0.1,
      gravity: [1, -2, 0],
      obstacles: [],
    });
    expect(scene.camera).toEqual({ position: [2, 2, 6], target: [2, 0, 1] });
    expect(meshesOf(scene).size).toBe(0);
    expect(warnings).toEqual(['everything is moved by (2, 0, 1) m, so that the tank starts at the origin']);
  });

  test('is still a box after a quarter turn, and is a hollow mesh after an eighth', async () => {
    const turned = (rotationAngle) =>
      open({ RigidBodies: [{ ...CONTAINER, scale: [4, 3, 4], rotationAxis: [0, 1, 0], rotationAngle }] });
    expect((await turned(1.57)).scene.obstacles).toEqual([]);
    const { tank, obstacles } = (await turned(Math.PI / 4)).scene;
    expect(tank.size[0]).toBeCloseTo(4 * Math.SQRT2, 5);
    expect(obstacles).toMatchObject([
      { hollow: true, rotation: [0, 45, 0], position: [tank.size[0] / 2, 1.5, tank.size[2] / 2] },
    ]);
  });

  test('need not be inverted with boundary particles', async () => {
    const Configuration = { ...FOREIGN.Configuration, boundaryHandlingMethod: 0 };
    const { scene } = await open({ Configuration, RigidBodies: [{ ...CONTAINER, mapInvert: false }] });
    expect(scene).toMatchObject({ tank: { size: [4, 3, 2] }, obstacles: [] });
  });

  test('is made where there is none', async () => {
    const { scene, warnings } = await open({
      RigidBodies: [{ geometryFile: CONTAINER.geometryFile, translation: [0, -0.5, 0], scale: [20, 1, 1] }],
    });
    expect(scene.tank.size).toEqual([20, 4.9, 5.9]);
    expect(scene.obstacles).toMatchObject([{ hollow: false }]);
    expect(warnings[0]).toContain('a tank is put around everything');
  });
});

describe('a block', () => {
  test('has round(size / 2r) − 1 particles on each axis, the first 2r in', async () => {
    const block = {
      start: [-0.5, 0, 0],
      end: [0.5, 0.44, 0.27],
      scale: [0.5, 1, 2],
      translation: [1, 0.03, 0],
      initialVelocity: [1, 2, 3],
    };
    const { scene } = await open({ FluidBlocks: [block] });
    expect(seedsOf(scene)).toEqual(sorted(lattice([4, 3, 4], [2.85, 0.13, 1.1])));
    expect(scene.blocks[0].velocity).toEqual([1, 2, 3]);
  });

  test('loses whole layers outside the container', async () => {
    const { scene, warnings } = await open({ FluidBlocks: [{ start: [-2.23, 0, 0], end: [-1.63, 0.3, 0.3] }] });
    expect(seedsOf(scene)).toEqual(sorted(lattice([3, 2, 2], [0.07, 0.1, 1.1])));
    expect(warnings[0]).toBe('FluidBlocks[0]: 8 particles do not fit in the container, and are left out');
  });
});

const TURNS = [
  [[1, 0, 0], 0],
  [[1, 0, 0], 0.5],
  [[0, 1, 0], Math.PI / 2],
  [[0, 0, -2], Math.PI / 2],
  [[1, 1, 1], (2 * Math.PI) / 3],
  [[1, -2, 3], 4],
];

describe.each(TURNS)('turned about %j by %d', (rotationAxis, rotationAngle) => {
  const placed = { rotationAxis, rotationAngle, translation: [0.5, 1.5, 0] };
  const place = (point) =>
    new Vector3(...point)
      .applyAxisAngle(new Vector3(...rotationAxis).normalize(), rotationAngle)
      .add(new Vector3(...placed.translation))
      .add(SHIFT);

  test('a body has its corners where they were', async () => {
    const body = { geometryFile: 'box.obj', scale: [0.1, 0.2, 0.3], color: [0, 0.4, 1, 1], ...placed };
    const { scene } = await open({ RigidBodies: [CONTAINER, body] }, { 'Scenes/box.obj': obj() });
    const [obstacle] = scene.obstacles;
    expect(obstacle.colour).toBe('#0066ff');
    const expected = Array.from({ length: 36 }, (_, k) => [
      ...place(body.scale.map((factor, axis) => factor * TRIANGLES[3 * k + axis])),
    ]);
    expect([...placedTriangles(meshOf(scene, obstacle), obstacle)]).toEqual(
      expected.flat().map((value) => expect.closeTo(value, 5)),
    );
  });

  test('a rectangular emitter has its particles, speed and times', async () => {
    const { scene } = await open({
      Emitters: [{ width: 4, height: 3, velocity: 2, emitStartTime: 1, emitEndTime: 3, ...placed }],
    });
    const { emitter, layer, interval } = nozzleOf(scene.emitters[0], scene.spacing);
    expect(sorted(layer)).toEqual(sorted(lattice([1, 3, 4], [0, -0.1, -0.15]).map(place)));
    expect(
      place([2, 0, 0])
        .sub(place([0, 0, 0]))
        .distanceTo(new Vector3(...emitter.velocity)),
    ).toBeLessThan(1e-8);
    expect(interval).toBeCloseTo(0.05, 8);
    expect(emitter).toMatchObject({ start: 1, stop: 3 });
  });
});

test.each([
  [7, 37],
  [6.9, 32],
])('a disc %d wide pours layers of %d', async (width, count) => {
  const { scene } = await open({ Emitters: [{ type: 1, width, translation: [0, 1, 0] }] });
  const { layer, interval } = nozzleOf(scene.emitters[0], scene.spacing);
  expect([layer.length, interval]).toEqual([count, expect.closeTo(0.1, 8)]);
});

describe('a fluid model', () => {
  const model = (particleFile, more) => ({
    FluidBlocks: [],
    FluidModels: [{ particleFile, translation: [0, 1, 0], ...more }],
  });

  test('of particles on a lattice keeps them', async () => {
    const points = lattice([4, 3, 2], [0, 0, 0]).filter(([x, y]) => x < 0.15 || y < 0.05);
    const { scene } = await open(model('a.bgeo'), { 'Scenes/a.bgeo': gzipSync(bgeo(points)) });
    expect(seedsOf(scene)).toEqual(sorted(points.map(([x, y, z]) => [x + 2, y + 1, z + 1])));
  });

  test.each([0.05, 0.005])('of a mesh fills its volume, at a radius of %d', async (particleRadius) => {
    const tetrahedron = obj(
      [0, 1, 2, 4].map((k) => CORNERS[k]),
      [
        [0, 2, 1],
        [0, 1, 3],
        [0, 3, 2],
        [1, 2, 3],
      ],
    );
    const { scene } = await open(
      { ...model('a.obj', { scale: [1, 0.5, 0.3] }), Configuration: { particleRadius } },
      { 'Scenes/a.obj': tetrahedron },
    );
    expect((latticeCount(scene.blocks, scene.spacing) * scene.spacing ** 3) / 0.15).toBeCloseTo(1, 1);
  });
});

test.each([
  [[], 0.01],
  [[{ viscosityMethod: 0 }], 0],
  [[{ viscosity: 0.2 }], 0.2],
  [[{ id: 'Other', viscosity: 1 }, { 'Standard viscosity': { viscosity: 0.3 } }], 0.3],
  [[{ viscosityMethod: 6, 'Weiler et al. 2018': { viscosity: 50 } }], 10],
])('the materials %j give a viscosity of %d', async (Materials, viscosity) => {
  expect((await open({ Materials })).scene.fluid.viscosity).toBe(viscosity);
});

const body = (more) => ({ RigidBodies: [CONTAINER, { geometryFile: CONTAINER.geometryFile, ...more }] });
const block = (more) => ({ FluidBlocks: [...FOREIGN.FluidBlocks, { ...FOREIGN.FluidBlocks[0], ...more }] });

test.each(
  [
    [body({ isDynamic: 1, density: 0 }), 'RigidBodies[1].density: 0 is out of range, and becomes 0.1 kg/m³'],
    [body({ isAnimated: true }), 'RigidBodies[1].isAnimated'],
    [body({ mapThickness: 0.1 }), 'RigidBodies[1].mapThickness'],
    [body({ geometryFile: undefined }), 'RigidBodies[1]: has no geometryFile'],
    [body({ translaton: [1, 1, 1], color: [] }), 'RigidBodies: not used: translaton (did you mean "translation"?)'],
    [block({ denseMode: 1 }), 'FluidBlocks[1].denseMode'],
    [block({ initialAngularVelocity: [0, 1, 0] }), 'FluidBlocks[1].initialAngularVelocity'],
    [block({ scale: [1, 0.1, 1] }), 'FluidBlocks[1]: is too thin'],
    [{ FluidBlocks: [...'abcde'].map((id) => ({ ...FOREIGN.FluidBlocks[0], id })) }, 'a stands in for e'],
    [
      { ...block({ id: 'Air' }), Materials: [{ id: 'Air', density0: 1 }] },
      'Materials[0].density0: it becomes 100 kg/m³',
    ],
    [{ Emitters: [{ translation: [9, 0, 0] }] }, 'Emitters[0]: lies outside the container'],
    [{ Emitters: [{ velocity: 0 }] }, 'Emitters[0]: has no speed'],
    [{ FluidModels: [{ particleFile: 'a.vtk' }] }, 'FluidModels[0]: a.vtk is left out'],
    [{ Materials: [{ elasticityMethod: 2 }] }, 'Materials.elasticityMethod'],
    [{ Materials: [{ 'Standard viscosity': { boundary: 1 } }] }, 'Materials.Standard viscosity: not used: boundary'],
    [{ Configuration: { sim2D: true } }, 'Configuration.sim2D'],
    [{ Configuration: {} }, 'PBF runs in place of DFSPH'],
    [{ AnimationFields: [{}], '\x1b[2J': 1 }, 'AnimationFields, \ufffd[2J: not supported'],
    [
      `// Old\n${JSON.stringify(FOREIGN).replace('"end"', '"end": 1, "end"')}`,
      'line 2: FluidBlocks[0].end: is given twice',
    ],
  ].map(([changes, warning]) => [warning, changes]),
)('a warning says: %s', async (warning, changes) => {
  expect((await open(changes)).warnings).toContainEqual(expect.stringContaining(warning));
});

describe('dynamic bodies', () => {
  const [WALLS, FIXED, ONE, TWO] = [0, 1, 2, 3];
  const part = (id, more) => ({ id, geometryFile: CONTAINER.geometryFile, scale: [0.1, 0.1, 0.1], ...more });
  const RigidBodies = [
    { ...CONTAINER, id: WALLS, friction: 0.1, restitution: 0.5 },
    part(FIXED),
    part(ONE, { isDynamic: 1, density: 200, velocity: [1, 0, 0], angularVelocity: [0, Math.PI, 0] }),
    part(TWO, { isDynamic: true }),
  ];
  const link = (bodyID1, bodyID2, more) => [{ bodyID1, bodyID2, position: [0, 1, 0], axis: [0, 1, 0], ...more }];
  const jointsOf = async (lists) => (await open({ RigidBodies, ...lists })).scene.obstacles.map(({ joint }) => joint);
  const pivot = [2, 1, 1];

  test('are free, with the friction and restitution that they have against the container', async () => {
    const [fixed, one] = (await open({ RigidBodies })).scene.obstacles;
    expect(fixed.density).toBeUndefined();
    expect(one).toMatchObject({ name: 'body2', density: 200, velocity: [1, 0, 0], angularVelocity: [0, 180, 0] });
    expect(one).toMatchObject({ friction: 0.3, restitution: 0.3 });
  });

  test('have motors that drive the second body relative to the first', async () => {
    const joints = await jointsOf({
      TargetVelocityMotorHingeJoints: link(ONE, WALLS, { target: -Math.PI }),
      TargetPositionMotorSliderJoints: link(FIXED, TWO, { targetSequence: [0, 0, 2, 0.5], repeatSequence: 1 }),
    });
    expect(joints).toEqual([
      undefined,
      { type: 'hinge', axis: [0, -1, 0], pivot, speed: -180 },
      { type: 'slider', to: 'body1', axis: [0, 1, 0], table: { time: [0, 2], position: [0, 0.5], repeat: true } },
    ]);
  });

  test('hold a chain of joints whichever way round those are given', async () => {
    const joints = await jointsOf({ BallJoints: link(TWO, ONE), HingeJoints: link(WALLS, ONE) });
    expect(joints).toEqual([
      undefined,
      { type: 'hinge', axis: [0, 1, 0], pivot },
      { type: 'ball', to: 'body2', pivot },
    ]);
  });

  test.each([
    [{ HingeJoints: link(ONE, 9) }, 'HingeJoints[0]: is left out, since no body has the id 9'],
    [{ HingeJoints: link(WALLS, FIXED) }, 'neither of its bodies is dynamic'],
    [{ SliderJoints: link(WALLS, ONE, { axis: [0, 0, 0] }) }, 'it has no axis'],
    [{ BallJoints: [...link(WALLS, ONE), ...link(ONE, FIXED)] }, 'BallJoints[1]: is left out, since it closes a loop'],
    [{ UniversalJoints: link(WALLS, ONE) }, 'UniversalJoints: not supported'],
  ])('lose a joint with a warning: %j', async (lists, warning) => {
    expect((await open({ RigidBodies, ...lists })).warnings).toContainEqual(expect.stringContaining(warning));
  });
});

test('each material in use becomes a fluid, in the order of the sources', async () => {
  const Materials = [
    { id: 'unused', density0: 1 },
    { id: '2', density0: 250, viscosityMethod: 0 },
    { id: 'Oil', density0: 500, 'Standard viscosity': { viscosity: 0.02 } },
    { id: 'Fluid', density0: 1100 },
  ];
  const { scene } = await open({ ...block({ id: 'Oil' }), Emitters: [{ id: '2', translation: [0, 1, 0] }], Materials });
  expect(fluidsInUse(scene).map(({ name, density, viscosity }) => [name, density, viscosity])).toEqual([
    [undefined, 1100, 0.01],
    ['Oil', 500, 0.02],
    ['fluid 2', 250, 0],
  ]);
  expect(sourcesOf(scene).map(({ fluid }) => fluid)).toEqual([undefined, 'Oil', 'fluid 2']);
});

test.each([
  [{ FluidBlocks: [] }, 'has no fluid'],
  [{ Configuration: { particleRadius: -1 } }, 'Configuration.particleRadius: must be at least'],
  [block({ end: [1, 1] }), 'FluidBlocks[1].end: must be a list of three numbers'],
  [body({ geometryFile: 'gone.obj' }), 'RigidBodies[1].geometryFile: Scenes/gone.obj: no such file'],
])('%j is refused', async (changes, message) => {
  await expect(open(changes)).rejects.toThrow(`Scenes/a.json: ${message}`);
});
