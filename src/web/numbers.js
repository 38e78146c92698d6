// Small functions of numbers.

export const tau = 2 * Math.PI;

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(from: number, to: number, share: number) => number} */
export const lerp = (from, to, share) => from + (to - from) * share;

/** @type {(value: number) => number} */
export const fraction = (value) => value - Math.floor(value);

/** @type {(count: number) => string} This is far quicker than toLocaleString(). */
export const grouped = (count) => count.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ",");

/**
 * @template Value
 * @param {Value | null | undefined} value
 * @param {Value} fallback
 * @returns {Value}
 */
export function orElse(value, fallback) {
    return value === undefined || value === null ? fallback : value;
}

/**
 * Returns how many of some sorted numbers are at most `value`.
 * @param {ArrayLike<number>} sorted
 * @param {number} value
 */
export function countUpTo(sorted, value) {
    let low = 0;
    let high = sorted.length;
    while (low < high) {
        const middle = (low + high) >>> 1;
        if (sorted[middle] <= value) low = middle + 1;
        else high = middle;
    }
    return low;
}

/**
 * Interpolates samples that are one step apart. Beyond their ends, the value stays the same.
 * @param {number[]} samples
 * @param {number} position
 */
export function sampleAt(samples, position) {
    const last = samples.length - 1;
    if (!(position < last)) return samples[last];
    const index = Math.max(0, Math.floor(position));
    return lerp(samples[index], samples[index + 1], Math.max(0, position - index));
}

/**
 * Interpolates samples that were taken at the given places, which are sorted.
 * @param {number[]} places
 * @param {number[]} samples
 * @param {number} place
 */
export function interpolate(places, samples, place) {
    const index = countUpTo(places, place) - 1;
    if (index < 0 || index === places.length - 1) return samples[Math.max(index, 0)];
    return sampleAt(samples, index + (place - places[index]) / (places[index + 1] - places[index]));
}
