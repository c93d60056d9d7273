beam: {A: 0, C: 5, D: 6, B: 8}
supports: {A: pin, B: roller}
loads: [{at: C, force: 20, direction: down}, {at: D, force: 10, direction: down}]
diagrams: all
