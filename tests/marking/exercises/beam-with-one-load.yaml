beam: {A: 0, C: 2, B: 6}
supports: {A: pin, B: roller}
loads: [{at: C, force: 12, direction: down}]
diagrams: all
