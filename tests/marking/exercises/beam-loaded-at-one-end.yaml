beam: {A: 0, C: 2, B: 6}
supports: {A: pin, B: roller}
loads: [{from: A, to: C, intensity: 6, direction: down}]
diagrams: all
