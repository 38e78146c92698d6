// The joints of one chain at one time.
//
// The terms are summed in blocks, from the last to the first, so that small terms meet only small terms. A joint is
// then the tip minus the sum of the terms after it, which is exact near the tip at any zoom.
import { lowBits, lowMask, RotorTables } from "./rotors.js";

export const blockSize = 64;

/** The last terms are dropped while their radii add up to less than so many pixels. */
const droppedPixels = 0.05;

export class ChainSums {
    /**
     * @param {Chain} chain
     * @param {Int32Array} slots The chain's places in `rotors`.
     * @param {RotorTables} rotors
     */
    constructor(chain, slots, rotors) {
        this.chain = chain;
        this.slots = slots;
        this.rotors = rotors;
        /** Block b begins with term 1 + b * blockSize, since the constant term does not turn. */
        const blocks = Math.ceil((chain.frequencies.length - 1) / blockSize);
        /** The sum of the radii in each block, and the largest of them. */
        this.blockRadii = new Float64Array(blocks);
        this.largestRadii = new Float64Array(blocks);
        for (let term = 1; term < chain.frequencies.length; term++) {
            const block = Math.floor((term - 1) / blockSize);
            const radius = this.radius(term);
            this.blockRadii[block] += radius;
            this.largestRadii[block] = Math.max(this.largestRadii[block], radius);
        }
        /** For each block, the x and y of the sum of its terms and all later ones. */
        this.tails = new Float64Array(2 * blocks + 2);
        /** The x and y of each term at the time of the sum. */
        this.vectors = new Float64Array(chain.coefficients.length);
        /** The number of terms that are shown, and the number of blocks that are large enough to matter. */
        this.terms = 1;
        this.blocks = 0;
    }

    /** @param {number} term */
    radius(term) {
        const x = this.chain.coefficients[2 * term];
        const y = this.chain.coefficients[2 * term + 1];
        return Math.sqrt(x * x + y * y);
    }

    /**
     * The term after the last one of a block.
     * @param {number} block
     */
    endOf(block) {
        return Math.min(1 + (block + 1) * blockSize, this.terms);
    }

    /**
     * Sums the chain at the time of its rotors.
     * @param {number} terms
     * @param {number} scale The pixels in a unit.
     */
    sum(terms, scale) {
        this.terms = Math.min(terms, this.chain.frequencies.length);
        this.blocks = Math.ceil((this.terms - 1) / blockSize);
        for (let dropped = 0; this.blocks > 0; this.blocks--) {
            dropped += this.blockRadii[this.blocks - 1];
            if (dropped * scale >= droppedPixels) break;
        }

        const { slots, tails, vectors } = this;
        const { low, high } = this.rotors;
        const { coefficients } = this.chain;
        let x = 0;
        let y = 0;
        tails.fill(0, 2 * this.blocks, 2 * this.blocks + 2);
        for (let block = this.blocks - 1; block >= 0; block--) {
            for (let term = this.endOf(block) - 1; term > block * blockSize; term--) {
                const lowAt = 2 * (slots[term] & lowMask);
                const highAt = 2 * (slots[term] >> lowBits);
                const cosine = low[lowAt] * high[highAt] - low[lowAt + 1] * high[highAt + 1];
                const sine = low[lowAt] * high[highAt + 1] + low[lowAt + 1] * high[highAt];
                const stepX = coefficients[2 * term] * cosine - coefficients[2 * term + 1] * sine;
                const stepY = coefficients[2 * term] * sine + coefficients[2 * term + 1] * cosine;
                vectors[2 * term] = stepX;
                vectors[2 * term + 1] = stepY;
                x += stepX;
                y += stepY;
            }
            tails[2 * block] = x;
            tails[2 * block + 1] = y;
        }
    }

    /** @returns {Pair} */
    tip() {
        return [this.chain.coefficients[0] + this.tails[0], this.chain.coefficients[1] + this.tails[1]];
    }

    /**
     * The joint after so many terms, or the tip if the chain has no more.
     * @param {number} terms
     * @returns {Pair}
     */
    joint(terms) {
        const joint = this.tip();
        const block = Math.floor((terms - 1) / blockSize);
        if (terms >= this.terms || block >= this.blocks) return joint;
        for (let axis = 0; axis < 2; axis++) {
            let tail = this.tails[2 * block + 2 + axis];
            for (let term = terms; term < this.endOf(block); term++) tail += this.vectors[2 * term + axis];
            joint[axis] -= tail;
        }
        return joint;
    }
}
