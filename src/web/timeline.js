// Interpolates the timeline that the program has sampled.
import { sampleAt } from "./numbers.js";

/**
 * @param {Timeline} timeline
 * @param {number} clock
 * @returns {Moment}
 */
export function momentAt(timeline, clock) {
    const { channels } = timeline;
    // The end of a lap still belongs to it.
    const laps = Math.max(0, Math.ceil(clock / timeline.length) - 1);
    const share = clock / timeline.length - laps;
    /** @type {(samples: number[], at: number) => number} */
    const valueAt = (samples, at) => sampleAt(samples, at * (samples.length - 1));
    /** @type {(name: string) => number} */
    const value = (name) => valueAt(channels[name], timeline.holds && laps > 0 ? 1 : share);
    const periodsInLap = valueAt(channels.time, 1) - channels.time[0];
    return {
        time: laps * periodsInLap + valueAt(channels.time, share),
        terms: Math.round(value("terms")),
        zoom: value("zoom"),
        follow: value("follow"),
        x: channels.x ? value("x") : undefined,
        y: channels.y ? value("y") : undefined,
        finished: value("finished"),
        opacity: value,
    };
}

/**
 * The factor by which a zoom slows time, so that the tip's speed on screen stays the same.
 * @param {Timeline} timeline
 * @param {number} zoom
 */
export function slowingFor({ slowing }, zoom) {
    const magnification = Math.max(1, zoom);
    return 1 / (magnification * sampleAt(slowing.factors, Math.log2(magnification) * slowing.stepsInOctave));
}
