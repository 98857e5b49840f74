// Air that the flow has trapped, kept for each particle by its id, and the specks that show it. As in Ihmsen et al.
// 2012, air comes in where fast fluid near the surface collides or shears; here a particle tells that from its own
// acceleration and vorticity, so no neighbours are needed.

@group(0) @binding(0) var<storage> particles: array<Particle>;
@group(0) @binding(1) var<storage, read_write> air: array<f32>;
@group(0) @binding(2) var<storage, read_write> lastVelocities: array<vec3f>;
@group(0) @binding(3) var<storage, read_write> specks: array<Speck>;
// The bits of the time, inverted, at which a thread last took each entry.
@group(0) @binding(4) var<storage, read_write> turns: array<atomic<u32>>;

// In beats, the time in which the scene's speed covers its reach.
const FOAM_LIFE = 2.0;
const SPRAY_LIFE = 1.6;

// Air gained in a beat.
fn trapping(particle: Particle, lastVelocity: vec3f) -> f32 {
  let jolt = length(particle.velocity - lastVelocity) / frame.elapsed * frame.reach / (frame.speed * frame.speed);
  let shear = particle.swirl * sqrt(frame.spacing * frame.reach) / frame.speed;
  let pace = max(length(particle.velocity), length(lastVelocity)) / frame.speed;
  let exposed = max(f32(particle.normal != 0u), 1.0 - smoothstep(0.85, 0.97, particle.density));
  let torn = 1.0 - smoothstep(0.4, 0.7, particle.density);
  let violence = smoothstep(2.0, 7.0, jolt) + smoothstep(0.8, 2.5, shear) + 0.4 * torn;
  let look = lookOf(fluidIn(particle.marks));
  return 5.0 * look.foaming * exposed * violence * smoothstep(0.2, 0.9, pace);
}

fn flown(speck: Speck, beats: f32) -> Speck {
  let velocity = speck.velocity * exp(-0.25 * beats) + frame.gravity * frame.elapsed;
  let position = speck.position + 0.5 * (speck.velocity + velocity) * frame.elapsed;
  let inside = all(position > vec3f(0.0)) && all(position < frame.tank);
  let flight = select(0.0, speck.flight - beats / SPRAY_LIFE, inside);
  return Speck(position, saturate(3.0 * flight), velocity, flight);
}

// A speck rides beside its particle, and shows once the particle holds enough air.
fn riding(slot: u32, particle: Particle, held: f32) -> Speck {
  let luck = randomOf(slot);
  let position = particle.position + 2.0 * frame.spacing * (luck.xyz - 0.5);
  let inside = all(position > vec3f(0.0)) && all(position < frame.tank);
  return Speck(position, f32(inside) * saturate(4.0 * (held - 0.08 - luck.w)), particle.velocity, 0.0);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn trapAir(thread: Thread) {
  let i = threadIndex(thread);
  if (i >= frame.particles) { return; }
  let particle = particles[i];
  let id = particle.id % frame.particles;
  // Ids outgrow the slots as particles come and go. Of those that share an entry, only one may write it.
  let turn = ~bitcast<u32>(frame.time);
  if (particle.id == VACANT || !isFinite(particle) || atomicExchange(&turns[id], turn) == turn) { return; }
  let beats = frame.elapsed * frame.speed / frame.reach;
  var gained = 0.0;
  if (beats > 0.0) { gained = beats * trapping(particle, lastVelocities[id]); }
  let held = min(air[id] * exp(-beats / FOAM_LIFE) + gained, 1.0);
  air[id] = held;
  lastVelocities[id] = particle.velocity;

  for (var slot = id; slot < frame.specks; slot += frame.particles) {
    var speck = specks[slot];
    if (speck.flight > 0.0) {
      speck = flown(speck, beats);
    } else {
      speck = riding(slot, particle, held);
      let luck = randomOf(slot ^ bitcast<u32>(frame.time));
      if (luck.w + 0.002 < 0.45 * gained * speck.opacity) {
        speck.velocity += 0.35 * length(particle.velocity) * (luck.xyz - 0.5);
        speck.flight = 1.0;
      }
    }
    specks[slot] = speck;
  }
}
