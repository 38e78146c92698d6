// Reads a slide's curves, as src/export/page/page_curves.cpp stores them, and truncates their chains.
import { ByteReader } from "./byte_reader.js";

/**
 * @param {ByteReader} reader
 * @param {number} quantum
 */
function readTerms(reader, quantum) {
    const count = reader.number();
    const colours = reader.number() ? new Uint32Array(count) : null;
    const frequencies = new Int32Array(count);
    const coefficients = new Float64Array(2 * count);
    for (let term = 0; term < count; term++) {
        frequencies[term] = reader.number();
        coefficients[2 * term] = reader.number() * quantum;
        coefficients[2 * term + 1] = reader.number() * quantum;
        if (colours) colours[term] = reader.word();
    }
    return { frequencies, coefficients, colours };
}

/**
 * @param {ByteReader} reader
 * @param {Description} description
 */
function readPen(reader, description) {
    const spans = reader.number();
    const penTimes = new Float64Array(2 * spans);
    const penColours = description.looks.map(() => new Uint32Array(spans));
    let ticks = 0;
    for (let span = 0; span < spans; span++) {
        for (let end = 0; end < 2; end++) {
            ticks += reader.number();
            penTimes[2 * span + end] = ticks * description.quanta.time;
        }
        for (const colours of penColours) colours[span] = reader.word();
    }
    return { penTimes, penColours };
}

/**
 * Returns a function that reads the next stroke. Each point is a step from the one before, even across strokes.
 * @param {ByteReader} reader
 * @param {Description["quanta"]} quanta
 * @returns {() => Stroke}
 */
function strokeReader(reader, quanta) {
    const position = [0, 0];
    /** @type {(list: Float64Array, at: number) => void} */
    const readPoint = (list, at) => {
        for (let axis = 0; axis < 2; axis++) {
            position[axis] += reader.number();
            list[at + axis] = position[axis] * quanta.source;
        }
    };
    /** @type {(bends: Float64Array, at: number) => void} */
    const readBend = (bends, at) => {
        const kind = reader.number();
        bends[at + 4] = kind === 2 ? reader.number() * quanta.weight : kind;
        if (kind === 0) return;
        readPoint(bends, at);
        readPoint(bends, at + 2);
    };
    return () => {
        const count = reader.number();
        const bends = reader.number() ? new Float64Array(5 * count) : null;
        const points = new Float64Array(2 * count);
        for (let point = 0; point < count; point++) {
            if (bends && point > 0) readBend(bends, 5 * (point - 1));
            readPoint(points, 2 * point);
        }
        return { points, bends };
    };
}

/**
 * @param {string} base64
 * @param {Description} description
 * @returns {Curves}
 */
export function readCurves(base64, description) {
    const reader = new ByteReader(base64);
    const chains = reader.list(() => ({
        ...readTerms(reader, description.quanta.term),
        ...readPen(reader, description),
    }));
    const readStroke = strokeReader(reader, description.quanta);
    const source = reader.list(readStroke);
    const backdrop = reader.list(readStroke);
    const dots = reader.list(readStroke);
    const samples = reader.list(readStroke);
    return { chains, source, backdrop, dots, samples };
}

/**
 * Returns the first `terms` of a chain, smoothed. Without smoothing, nothing is copied.
 * @param {Chain} chain
 * @param {number} terms
 * @param {Smoothing} smoothing
 * @returns {Chain}
 */
export function truncated(chain, terms, smoothing) {
    const frequencies = chain.frequencies.subarray(0, terms);
    const kept = { ...chain, frequencies, coefficients: chain.coefficients.subarray(0, 2 * terms) };
    if (smoothing === "none") return kept;

    const highest = frequencies.reduce((most, frequency) => Math.max(most, Math.abs(frequency)), 0);
    kept.coefficients = kept.coefficients.map((part, index) => {
        const x = Math.abs(frequencies[index >> 1]) / (highest + 1);
        if (smoothing === "fejer") return part * (1 - x);
        return x > 0 ? part * Math.sin(Math.PI * x) / (Math.PI * x) : part;
    });
    return kept;
}
