// Cuts the visible part of a curve into straight lines.
//
// The period is halved again and again. An interval is dropped when its chord, widened by its deviation, misses the
// view. It becomes a line when its deviation is small enough. So the work depends on what is visible, at any zoom.
import { LineBuilder } from "./line_builder.js";
import { lerp } from "./numbers.js";
import { deepestLevel } from "./series_table.js";

/**
 * @typedef {object} Curve Its time runs from 0 to 1.
 * @property {(time: number, point: Float64Array) => void} at
 * @property {(level: number, time: number, length: number) => number} deviation
 */
/** @typedef {{times: ArrayLike<number>, colours: ArrayLike<number>}} Pen As in a Chain. */

/** @type {Pen} */
export const penAlwaysDown = { times: [0, 1], colours: [0] };

/** No line is longer than so many pixels, so that none reaches far out of the view. */
const longestLine = 384;

export class Tessellator {
    /**
     * @param {LineBuilder} lines
     * @param {number} tolerance How many pixels the lines may be from the curve.
     */
    constructor(lines, tolerance) {
        this.lines = lines;
        this.tolerance = tolerance;
        this.point = new Float64Array(2);
        /** @type {Pen} */
        this.pen = penAlwaysDown;
        /** The first span of the pen that has not ended. */
        this.span = 0;
    }

    /**
     * @param {Curve} curve
     * @param {Pen} pen
     */
    add(curve, pen) {
        this.pen = pen;
        this.span = 0;
        const [x0, y0] = this.pixelsAt(curve, 0);
        const [x1, y1] = this.pixelsAt(curve, 1);
        this.visit(curve, 0, 0, 1, x0, y0, x1, y1);
    }

    /**
     * The result is valid until the next call.
     * @param {Curve} curve
     * @param {number} time
     */
    pixelsAt(curve, time) {
        const { point } = this;
        const { view } = this.lines;
        curve.at(time, point);
        point[0] = (point[0] - view.x) * view.scale;
        point[1] = (point[1] - view.y) * view.scale;
        return point;
    }

    /**
     * @param {Curve} curve
     * @param {number} level
     * @param {number} begin
     * @param {number} length
     * @param {number} x0
     * @param {number} y0
     * @param {number} x1
     * @param {number} y1
     */
    visit(curve, level, begin, length, x0, y0, x1, y1) {
        const { times } = this.pen;
        while (times[2 * this.span + 1] <= begin) this.span++;
        const isPenDown = times[2 * this.span] < begin + length;
        if (!isPenDown || this.lines.isFull()) return;

        const { view } = this.lines;
        const deviation = curve.deviation(level, begin, length) * view.scale;
        // Deviations are estimates, so a curve is dropped only if it misses by twice as much.
        const missesInX = Math.abs(x0 + x1) - Math.abs(x1 - x0) > view.width + 4 * deviation;
        const missesInY = Math.abs(y0 + y1) - Math.abs(y1 - y0) > view.height + 4 * deviation;
        if (missesInX || missesInY) return;

        const isShort = Math.abs(x1 - x0) < longestLine && Math.abs(y1 - y0) < longestLine;
        if (level === deepestLevel || (deviation <= this.tolerance && isShort)) {
            this.addChord(begin, length, x0, y0, x1, y1);
            return;
        }
        const half = length / 2;
        const middle = this.pixelsAt(curve, begin + half);
        const x = middle[0];
        const y = middle[1];
        this.visit(curve, level + 1, begin, half, x0, y0, x, y);
        this.visit(curve, level + 1, begin + half, half, x, y, x1, y1);
    }

    /**
     * Adds the parts of a chord during which the pen is down.
     * @param {number} begin
     * @param {number} length
     * @param {number} x0
     * @param {number} y0
     * @param {number} x1
     * @param {number} y1
     */
    addChord(begin, length, x0, y0, x1, y1) {
        const { times, colours } = this.pen;
        for (let span = this.span; times[2 * span] < begin + length && !this.lines.isFull(); span++) {
            const from = Math.max(begin, times[2 * span]);
            const to = Math.min(begin + length, times[2 * span + 1]);
            if (!(from < to)) continue;
            const first = (from - begin) / length;
            const last = (to - begin) / length;
            this.lines.add(lerp(x0, x1, first), lerp(y0, y1, first), lerp(x0, x1, last), lerp(y0, y1, last), from, to,
                colours[span]);
        }
    }
}
