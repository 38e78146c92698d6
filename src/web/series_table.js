// Evaluates a chain's curve at any time, at a cost that does not grow with N. docs/trail.md describes the method.
//
// An inverse FFT samples the curve, and between the samples it is the polynomial through the nearest of them. A binary
// tree holds the deviation of each half, quarter, eighth and so on of the period: how far the curve strays from its
// chord there.
import { binOf, InverseFft } from "./fft.js";
import { tau } from "./numbers.js";
import { exactAngle } from "./rotors.js";
import { octaveOf, Octaves } from "./table_plan.js";

const mostInterpolatedSamples = 96;
export const deepestLevel = 52;

/**
 * @param {Float64Array} samples
 * @returns {Float32Array} The root is at index 1, and the children of node n are at 2n and 2n + 1.
 */
function deviationTree(samples) {
    const size = samples.length / 2;
    /** @type {(middle: number, reach: number) => number} The distance of a sample from the middle of a chord. */
    const bulge = (middle, reach) => {
        const before = 2 * (middle - reach & size - 1);
        const here = 2 * (middle & size - 1);
        const after = 2 * (middle + reach & size - 1);
        const x = samples[here] - (samples[before] + samples[after]) / 2;
        const y = samples[here + 1] - (samples[before + 1] + samples[after + 1]) / 2;
        return Math.sqrt(x * x + y * y);
    };
    const tree = new Float32Array(2 * size);
    // One step bulges a quarter as much as two do. The peak may lie between samples, so this allows twice that.
    for (let leaf = 0; leaf < size; leaf++) tree[size + leaf] = Math.max(bulge(leaf, 1), bulge(leaf + 1, 1)) / 2;
    for (let nodes = size / 2, reach = 1; nodes >= 1; nodes /= 2, reach *= 2) {
        for (let index = 0; index < nodes; index++) {
            const node = nodes + index;
            tree[node] = Math.max(tree[2 * node], tree[2 * node + 1]) + bulge((2 * index + 1) * reach, reach);
        }
    }
    return tree;
}

/**
 * The weights of the barycentric formula for evenly spaced samples are binomial coefficients of alternating sign.
 * @param {number} count
 */
function barycentricWeights(count) {
    const weights = new Float64Array(count).fill(1);
    for (let index = 1; index < count; index++) weights[index] = -weights[index - 1] * (count - index) / index;
    return weights;
}

export class SeriesTable {
    /**
     * @param {Chain} chain
     * @param {Octaves} octaves
     * @param {import("./table_plan.js").TablePlan} plan
     * @param {InverseFft} fft
     */
    constructor({ frequencies, coefficients }, octaves, plan, fft) {
        this.plan = plan;
        this.octaves = octaves;
        this.size = 2 ** plan.bits;
        this.constant = [coefficients[0], coefficients[1]];
        this.samples = new Float64Array(2 * this.size);
        /** @type {{frequency: number, x: number, y: number}[]} */
        this.directTerms = [];
        for (let term = 1; term < frequencies.length; term++) {
            const frequency = frequencies[term];
            const octave = octaveOf(frequency);
            if (octave <= plan.tabled) {
                const bin = 2 * binOf(frequency, plan.bits);
                this.samples[bin] += coefficients[2 * term];
                this.samples[bin + 1] += coefficients[2 * term + 1];
            } else if (octave <= plan.kept) {
                this.directTerms.push({ frequency, x: coefficients[2 * term], y: coefficients[2 * term + 1] });
            }
        }
        fft.transform(this.samples);
        this.tree = deviationTree(this.samples);
        this.directDeviations = Array.from({ length: deepestLevel + 1 }, (_, level) => this.directDeviation(level));
        this.weights = barycentricWeights(2);
    }

    /** @param {number} level */
    directDeviation(level) {
        let sum = 0;
        for (const { frequency, x, y } of this.directTerms)
            sum += Math.hypot(x, y) * Math.min(2, (tau * frequency / 2 ** level) ** 2 / 8);
        return sum;
    }

    /**
     * Chooses how many samples at() reads. With n of them, a term that turns by an angle a from one sample to the next
     * is wrong by less than its radius times sin(a / 2)^n.
     * @param {number} tolerance
     */
    setTolerance(tolerance) {
        const radii = this.octaves.radii.subarray(0, this.plan.tabled + 1);
        /** @type {(count: number) => number} */
        const errorWith = (count) => radii.reduce((sum, radius, octave) => {
            const halfAngle = Math.PI * 2 ** octave / this.size;
            return sum + radius * Math.sin(halfAngle) ** count;
        }, 0);
        let count = 4;
        while (count < mostInterpolatedSamples && errorWith(count) > tolerance) count += 4;
        this.weights = barycentricWeights(count);
    }

    /**
     * @param {number} time
     * @param {Float64Array} point Receives x and y.
     */
    at(time, point) {
        this.interpolate(time * this.size, point);
        for (const { frequency, x, y } of this.directTerms) {
            const angle = exactAngle(frequency, time);
            point[0] += x * Math.cos(angle) - y * Math.sin(angle);
            point[1] += x * Math.sin(angle) + y * Math.cos(angle);
        }
        point[0] += this.constant[0];
        point[1] += this.constant[1];
    }

    /**
     * @param {number} position In samples.
     * @param {Float64Array} point
     */
    interpolate(position, point) {
        const { samples, weights } = this;
        const mask = this.size - 1;
        const before = Math.floor(position);
        const baseX = samples[2 * (before & mask)];
        const baseY = samples[2 * (before & mask) + 1];
        let x = 0;
        let y = 0;
        let total = position === before ? 1 : 0;
        // The samples are taken relative to one of them, so that rounding is as small as their differences.
        const first = before + 1 - weights.length / 2;
        for (let index = 0; position !== before && index < weights.length; index++) {
            const weight = weights[index] / (position - (first + index));
            x += weight * (samples[2 * (first + index & mask)] - baseX);
            y += weight * (samples[2 * (first + index & mask) + 1] - baseY);
            total += weight;
        }
        point[0] = baseX + x / total;
        point[1] = baseY + y / total;
    }

    /**
     * The deviation of the interval that starts at `time`.
     * @param {number} level
     * @param {number} time
     * @param {number} length It is 2^-level.
     */
    deviation(level, time, length) {
        const direct = this.directDeviations[level];
        if (level <= this.plan.bits) return this.tree[(1 + time) / length] + direct;
        return this.tree[this.size + Math.floor(time * this.size)] * (length * this.size) ** 2 + direct;
    }
}
