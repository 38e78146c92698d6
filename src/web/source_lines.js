// Cuts the strokes of the layer `source` into lines.
import { LineBuilder } from "./line_builder.js";
import { penAlwaysDown, Tessellator } from "./tessellate.js";

/** A straight line, or a rational cubic Bézier curve with the weights 1, w, w, 1. */
class Segment {
    /**
     * @param {Stroke} stroke
     * @param {number} index
     */
    constructor({ points, bends }, index) {
        this.ends = points.subarray(2 * index, 2 * index + 4);
        this.bend = bends && bends[5 * index + 4] !== 0 ? bends.subarray(5 * index, 5 * index + 5) : null;
        /** The deviation of the whole segment. */
        this.bow = this.bend ? this.estimateBow() : 0;
    }

    /**
     * @param {number} u
     * @param {Float64Array} point
     */
    at(u, point) {
        const { ends, bend } = this;
        for (let axis = 0; axis < 2; axis++) {
            const start = ends[axis];
            const chord = ends[2 + axis] - start;
            if (!bend) {
                point[axis] = start + u * chord;
                continue;
            }
            const first = 3 * (1 - u) ** 2 * u * bend[4];
            const second = 3 * (1 - u) * u ** 2 * bend[4];
            const sum = first * (bend[axis] - start) + second * (bend[2 + axis] - start) + u ** 3 * chord;
            point[axis] = start + sum / ((1 - u) ** 3 + first + second + u ** 3);
        }
    }

    /** A cubic's acceleration is greatest at an end, and an arc's is nearly even. */
    estimateBow() {
        const step = 1 / 64;
        const [before, here, after] = [0, 1, 2].map(() => new Float64Array(2));
        let acceleration = 0;
        for (const u of [step, 0.5, 1 - step]) {
            this.at(u - step, before);
            this.at(u, here);
            this.at(u + step, after);
            const change = Math.hypot(before[0] - 2 * here[0] + after[0], before[1] - 2 * here[1] + after[1]);
            acceleration = Math.max(acceleration, change / step ** 2);
        }
        return acceleration / 8;
    }

    /** @type {import("./tessellate.js").Curve["deviation"]} */
    deviation(_level, _time, length) {
        return this.bow * length * length;
    }
}

/**
 * @param {Stroke[]} strokes A stroke of one point is a dot.
 * @returns {Segment[]}
 */
export function segmentsOf(strokes) {
    return strokes.flatMap((stroke) => {
        const { points } = stroke;
        if (points.length === 2)
            return [new Segment({ points: Float64Array.of(...points, ...points), bends: null }, 0)];
        return Array.from({ length: points.length / 2 - 1 }, (_, index) => new Segment(stroke, index));
    });
}

/**
 * @param {Segment[]} segments
 * @param {View} view
 * @param {number} tolerance In pixels.
 */
export function linesOfSegments(segments, view, tolerance) {
    const lines = new LineBuilder(view);
    const tessellator = new Tessellator(lines, tolerance);
    for (const segment of segments) tessellator.add(segment, penAlwaysDown);
    return lines.finish();
}
