// Makes a slide of a shape that the reader has drawn.
import { binOf, InverseFft } from "./fft.js";
import { interpolate } from "./numbers.js";
import { Slide } from "./slide.js";

const sampleBits = 11;
const sampleCount = 2 ** sampleBits;
/** The N with which a sketch starts. */
const sketchTerms = 41;
/** A stroke is closed with ink if its ends are within this share of its length. */
const widestClosedGap = 0.08;
/** Opaque black stands for the layer's own colour. */
const layerColour = 0xff000000;

/**
 * The terms of a closed line, at even speed. The constant one is first, and then the largest.
 * @param {Pair[]} points
 * @param {number[]} distances How far along the line each point is.
 * @param {number} count
 */
function termsOfLine(points, distances, count) {
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const values = new Float64Array(2 * sampleCount);
    for (let sample = 0; sample < sampleCount; sample++) {
        const distance = distances[distances.length - 1] * sample / sampleCount;
        // The inverse transform of the samples in reverse order is their forward transform.
        const bin = 2 * binOf(-sample, sampleBits);
        values[bin] = interpolate(distances, xs, distance) / sampleCount;
        values[bin + 1] = interpolate(distances, ys, distance) / sampleCount;
    }
    new InverseFft(sampleCount).transform(values);

    /** @type {(bin: number) => number} */
    const radius = (bin) => Math.hypot(values[2 * bin], values[2 * bin + 1]);
    const turning = Array.from({ length: sampleCount - 1 }, (_, index) => index + 1);
    turning.sort((a, b) => radius(b) - radius(a));
    const bins = [0, ...turning].slice(0, count);
    return {
        frequencies: Int32Array.from(bins, (bin) => (bin > sampleCount / 2 ? bin - sampleCount : bin)),
        coefficients: Float64Array.from(bins.flatMap((bin) => [values[2 * bin], values[2 * bin + 1]])),
    };
}

/**
 * The slide shows the shape where it was drawn. Returns null for a stroke too short to be meant.
 * @param {Pair[]} pixels From the middle of the picture, with y up.
 * @param {Size} size
 * @param {Description} plain The description that the page holds for a sketch.
 * @param {Rules} rules
 */
export function sketchSlide(pixels, size, plain, rules) {
    const shortestPixels = 30;
    const unit = Math.max(size.width, size.height);
    /** @type {Pair[]} */
    const points = [...pixels, pixels[0]].map(([x, y]) => [x / unit, y / unit]);
    const distances = [0];
    for (let index = 1; index < points.length; index++) {
        const [before, here] = [points[index - 1], points[index]];
        distances.push(distances[index - 1] + Math.hypot(here[0] - before[0], here[1] - before[1]));
    }
    const [drawn, whole] = distances.slice(-2);
    if (!(drawn * unit > shortestPixels)) return null;

    const chain = {
        ...termsOfLine(points, distances, plain.terms),
        colours: null,
        penTimes: Float64Array.of(0, whole - drawn < widestClosedGap * drawn ? 1 : drawn / whole),
        penColours: plain.looks.map(() => Uint32Array.of(layerColour)),
    };
    const source = [{ points: Float64Array.from(points.slice(0, -1).flat()), bends: null }];
    const [right, top] = [size.width, size.height].map((side) => rules.fittedShare * side / unit / 2);
    /** @type {Description} */
    const description = {
        ...plain,
        terms: sketchTerms,
        penSpeed: whole,
        camera: { ...plain.camera, low: [-right, -top], high: [right, top] },
        timeline: { ...plain.timeline, channels: { ...plain.timeline.channels, terms: [sketchTerms] } },
    };
    return new Slide(description, { chains: [chain], source, backdrop: [], dots: [], samples: [] });
}
