title: Statics, worked
order: [joints, sections, hard, stability, bodies, frames, cables, space, capacity, elastic]
