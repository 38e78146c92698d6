// One slide: its description, its curves, and the sums of its chains.
import { ChainSums } from "./chain_sums.js";
import { truncated } from "./curves.js";
import { fraction } from "./numbers.js";
import { RotorTables } from "./rotors.js";

export class Slide {
    /**
     * @param {Description} description
     * @param {Curves} curves
     */
    constructor(description, curves) {
        this.description = description;
        this.curves = curves;
        this.mostTerms = curves.chains.reduce((most, chain) => Math.max(most, chain.frequencies.length), 1);
        this.rotors = new RotorTables(curves.chains);
        /** The N that `sums` can serve. Smoothing changes the terms themselves whenever N changes. */
        this.preparedTerms = 0;
        /** @type {ChainSums[]} */
        this.sums = [];
    }

    /**
     * Returns every chain, summed.
     * @param {number} time
     * @param {number} terms
     * @param {number} scale
     */
    sumChains(time, terms, scale) {
        const { smoothing } = this.description;
        const needed = smoothing === "none" ? this.mostTerms : terms;
        if (needed !== this.preparedTerms) {
            this.sums = this.curves.chains.map((chain, index) =>
                new ChainSums(truncated(chain, needed, smoothing), this.rotors.slots[index], this.rotors));
            this.preparedTerms = needed;
        }
        this.rotors.turnTo(fraction(time));
        for (const sums of this.sums) sums.sum(terms, scale);
        return this.sums;
    }

    /**
     * The radius of the first chain's last circle.
     * @param {number} terms
     */
    lastRadius(terms) {
        const { coefficients } = this.curves.chains[0];
        const end = Math.min(2 * terms, coefficients.length);
        return Math.hypot(coefficients[end - 2], coefficients[end - 1]);
    }
}
