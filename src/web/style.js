// The inks and sizes of one frame.
import { interpolate } from "./numbers.js";

/** @type {Record<InkName, string>} The layer whose opacity each ink follows. */
const layerOfInk = {
    source: "source", backdrop: "source", dots: "source", sourceGraph: "source", seriesGraph: "series",
    series: "series", trail: "trail", glow: "glow",
    circles: "circles", links: "chain", heads: "arrows", tip: "tip", guide: "chain",
};

/** @param {Rgba} colour */
export function cssColour([red, green, blue]) {
    return `rgb(${red}, ${green}, ${blue})`;
}

/**
 * @param {Rgba} colour Its channels run from 0 to 255.
 * @param {number} [opacity]
 * @returns {Rgba}
 */
export function unitColour([red, green, blue, alpha], opacity = 1) {
    return [red / 255, green / 255, blue / 255, alpha / 255 * opacity];
}

export class Style {
    /**
     * Lines are as wide as the program draws them in a picture of the window's size in CSS pixels.
     * @param {Look} look
     * @param {Rules} rules
     * @param {Size} size In the canvas's pixels.
     * @param {number} density The canvas's pixels in one CSS pixel.
     */
    constructor(look, rules, size, density) {
        this.look = look;
        const side = Math.min(size.width, size.height) / density;
        /** @type {(samples: number[]) => number} Takes one of the look's lists, and gives the canvas's pixels. */
        this.sized = (samples) => density * interpolate(rules.sides, samples, side);
    }

    /**
     * @param {InkName} name
     * @param {Moment} moment
     * @param {Rgba} [colour] Takes the place of the ink's own.
     * @returns {Ink}
     */
    ink(name, moment, colour = this.look.inks[name].colour) {
        const { widths, usesItemColours } = this.look.inks[name];
        const opacity = moment.opacity(layerOfInk[name]);
        return { colour: unitColour(colour, opacity), width: this.sized(widths), usesItemColours };
    }

    /**
     * @param {Moment} moment
     * @param {number} terms The scene's N, or the reader's.
     */
    chainInks(moment, terms) {
        const { fewCircles } = this.look;
        return {
            circles: this.ink("circles", moment, terms <= fewCircles.terms ? fewCircles.colour : undefined),
            links: this.ink("links", moment),
            heads: this.ink("heads", moment),
            tip: this.ink("tip", moment),
        };
    }

    /**
     * How the newest part of a trail looks.
     * @param {Moment} moment
     * @param {number} length The trail's length.
     * @param {number} pixelsInPeriod How fast the pen moves.
     * @param {number} [longest] A longer trail counts as this long.
     */
    fresh(moment, length, pixelsInPeriod, longest = 1) {
        const { look } = this;
        const strength = moment.opacity("fresh");
        const periodsForFreshPixels = this.sized(look.freshPixels) / pixelsInPeriod;
        return {
            length: Math.min(look.mostFreshShare * Math.min(longest, length), periodsForFreshPixels),
            swell: this.sized(look.swell) * strength,
            shine: look.shine * strength,
        };
    }
}
