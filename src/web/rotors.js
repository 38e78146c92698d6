// The rotation of every term at one time. A rotor is the complex number e^(2 pi i frequency time).
import { tau } from "./numbers.js";

/**
 * Returns the angle of a rotor, between about -pi and pi. The time is cut into pieces whose products with the frequency
 * are exact, so whole turns drop out before anything is rounded.
 * @param {number} frequency A whole number of up to 31 bits.
 * @param {number} time From 0 to 1.
 */
export function exactAngle(frequency, time) {
    const high = Math.floor(time * 2 ** 21) / 2 ** 21;
    const middle = Math.floor((time - high) * 2 ** 42) / 2 ** 42;
    const highTurns = frequency * high;
    const turns = highTurns - Math.round(highTurns) + frequency * middle;
    return tau * (turns - Math.round(turns) + frequency * (time - high - middle));
}

export const lowBits = 10;
export const lowMask = (1 << lowBits) - 1;

/**
 * A frequency is the sum of its low ten bits and the rest, so its rotor is the product of two from small tables. A
 * million terms then need only a few thousand sines.
 */
export class RotorTables {
    /** @param {Chain[]} chains */
    constructor(chains) {
        /** @type {Map<number, number>} */
        const rows = new Map();
        /** @type {(frequency: number) => number} */
        const slotOf = (frequency) => {
            const highPart = frequency & ~lowMask;
            let row = rows.get(highPart);
            if (row === undefined) {
                row = rows.size;
                rows.set(highPart, row);
            }
            return row << lowBits | frequency & lowMask;
        };
        /** For each term of each chain, its index in `high` and then, in the low bits, its index in `low`. */
        this.slots = chains.map((chain) => chain.frequencies.map(slotOf));
        this.highParts = [...rows.keys()];
        this.low = new Float64Array(2 << lowBits);
        this.high = new Float64Array(2 * rows.size);
    }

    /** @param {number} time From 0 to 1. */
    turnTo(time) {
        /** @type {(table: Float64Array, index: number, frequency: number) => void} */
        const setRotor = (table, index, frequency) => {
            const angle = exactAngle(frequency, time);
            table[2 * index] = Math.cos(angle);
            table[2 * index + 1] = Math.sin(angle);
        };
        for (let index = 0; index <= lowMask; index++) setRotor(this.low, index, index);
        this.highParts.forEach((frequency, index) => setRotor(this.high, index, frequency));
    }
}
