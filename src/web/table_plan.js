// Decides which terms of a chain go into its table, which are summed one by one, and which are dropped.

/** An octave holds the frequencies up to 2^octave that the one before does not. */
const octaveCount = 32;
/** A table has four samples for each turn of its fastest term, so this one needs 2^23 samples. */
const highestTabledOctave = 21;
/** Summing one term directly costs about as much as so many steps of the FFT. */
const directTermCost = 20000;
const mostDirectTerms = 4096;

/** @param {number} frequency */
export function octaveOf(frequency) {
    return frequency === 0 ? 0 : 32 - Math.clz32(Math.abs(frequency) - 1);
}

/**
 * @typedef {object} TablePlan
 * @property {number} tabled The highest octave in the table.
 * @property {number} kept The highest octave that is not dropped.
 * @property {number} bits The table has 2^bits samples.
 * @property {number} error The sum of the dropped radii.
 */

/** The sizes of a chain's terms in each octave. */
export class Octaves {
    /** @param {Chain} chain */
    constructor({ frequencies, coefficients }) {
        this.counts = new Float64Array(octaveCount);
        this.radii = new Float64Array(octaveCount);
        this.squares = new Float64Array(octaveCount);
        for (let term = 1; term < frequencies.length; term++) {
            const octave = octaveOf(frequencies[term]);
            const square = coefficients[2 * term] ** 2 + coefficients[2 * term + 1] ** 2;
            this.counts[octave]++;
            this.radii[octave] += Math.sqrt(square);
            this.squares[octave] += square;
        }
    }

    /**
     * The root mean square distance by which the curve moves if the octaves above `kept` are dropped.
     * @param {number} kept
     */
    usualError(kept) {
        return Math.sqrt(this.squares.subarray(kept + 1).reduce((sum, square) => sum + square, 0));
    }

    /**
     * @param {number} tolerance The most that dropping terms may move the curve.
     * @param {number} [highest] Higher octaves are dropped whatever the tolerance is.
     * @returns {TablePlan}
     */
    plan(tolerance, highest = octaveCount) {
        let kept = octaveCount - 1;
        let error = 0;
        for (; kept > 0 && (kept > highest || error + this.radii[kept] <= tolerance); kept--) error += this.radii[kept];

        // If too many terms are beyond the largest table, they go into it anyway. Only its samples are then exact.
        let best = { tabled: kept, cost: Infinity };
        for (let tabled = kept, direct = 0; tabled >= 0 && direct <= mostDirectTerms; direct += this.counts[tabled--]) {
            const cost = 2 ** (tabled + 2) * (tabled + 2) + direct * directTermCost;
            if (tabled <= highestTabledOctave && cost < best.cost) best = { tabled, cost };
        }
        // Small tables can afford twice as many samples, which makes them quicker to interpolate.
        const bits = Math.min(best.tabled, highestTabledOctave) + (best.tabled < 8 ? 3 : 2);
        return { tabled: best.tabled, kept, bits, error };
    }
}
