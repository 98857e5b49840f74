// A prefix of a compacted list. `workgroups` comes first because it is also the argument of an indirect dispatch.
struct Prefix {
  workgroups: vec3u,
  count: u32,
}
