// A radix-2 inverse FFT in doubles. Complex numbers are pairs of x and y.

/**
 * The place at which the transform wants the coefficient of a frequency. That is its bin with the bits reversed.
 * @param {number} frequency
 * @param {number} bits The transform has 2^bits values.
 */
export function binOf(frequency, bits) {
    let word = frequency;
    word = (word & 0x55555555) << 1 | word >>> 1 & 0x55555555;
    word = (word & 0x33333333) << 2 | word >>> 2 & 0x33333333;
    word = (word & 0x0f0f0f0f) << 4 | word >>> 4 & 0x0f0f0f0f;
    word = word << 24 | (word & 0xff00) << 8 | word >>> 8 & 0xff00 | word >>> 24;
    return word >>> (32 - bits);
}

export class InverseFft {
    /** @param {number} most The greatest length that it serves, which is a power of two. */
    constructor(most) {
        /** From the complex index `half` on, this holds the rotors for joining two halves of that length. */
        this.twiddles = new Float64Array(2 * most);
        const { twiddles } = this;
        for (let index = 0; index < most / 2; index++) {
            twiddles[most + 2 * index] = Math.cos(2 * Math.PI * index / most);
            twiddles[most + 2 * index + 1] = Math.sin(2 * Math.PI * index / most);
        }
        // A shorter transform has every second rotor of the next longer one.
        for (let index = most / 2 - 1; index > 0; index--) {
            twiddles[2 * index] = twiddles[4 * index];
            twiddles[2 * index + 1] = twiddles[4 * index + 1];
        }
    }

    /**
     * Turns coefficients, placed by binOf(), into the series' values at even times. It does not scale them.
     * @param {Float64Array} values
     */
    transform(values) {
        this.transformPart(values, 0, values.length / 2);
    }

    /**
     * Going depth first keeps most of the work in the processor's cache.
     * @param {Float64Array} values
     * @param {number} start
     * @param {number} length
     */
    transformPart(values, start, length) {
        const half = length >> 1;
        if (half > 1) {
            this.transformPart(values, start, half);
            this.transformPart(values, start + half, half);
        }
        const { twiddles } = this;
        for (let index = 0; index < half; index++) {
            const even = 2 * (start + index);
            const odd = even + length;
            const cosine = twiddles[length + 2 * index];
            const sine = twiddles[length + 2 * index + 1];
            const x = values[odd] * cosine - values[odd + 1] * sine;
            const y = values[odd] * sine + values[odd + 1] * cosine;
            values[odd] = values[even] - x;
            values[odd + 1] = values[even + 1] - y;
            values[even] += x;
            values[even + 1] += y;
        }
    }
}
