// Points
let drawing = [{x: .5, 'y': +2}, createVector(3, 4), [5, 6], /* end */];
const map = {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1], [0, 0]]]};
