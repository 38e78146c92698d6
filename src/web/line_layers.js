// Turns the worker's lines into draws: the source, and the series and the trail in each of the three kinds of view.
import { fittedScale, waveLayout } from "./camera.js";
import { LineBuilder } from "./line_builder.js";
import { graphPeriodWidth } from "./line_maker.js";
import { clamp, fraction, interpolate, lerp } from "./numbers.js";
import { Style } from "./style.js";

/**
 * @typedef {object} Frame What every layer is told about the frame that is being composed.
 * @property {Description} description
 * @property {Rules} rules
 * @property {Style} style
 * @property {Moment} moment
 * @property {Size} size That of the part of the view which the controls leave free.
 * @property {View} view
 * @property {TrailWindow} trail
 * @property {Pair} tip That of the first chain.
 * @property {Lines["sets"]} sets
 * @property {boolean} canAddTones False if the device cannot add up a dense line.
 */

/** @typedef {Pick<LineDraw, "set" | "scale" | "offset" | "lapShift">} PlacedLines */

/** A coarsely stored source fades out while its grid grows from one pixel to this many. */
const coarsestSourcePixels = 3;
/** Lines that were made for another scale, or that lie further away, would be too coarse to show. */
const mostMagnification = 64;
const farthestPixels = 1e6;

/**
 * @param {LineSet | undefined} set
 * @param {View} view
 * @returns {?PlacedLines}
 */
function placed(set, view) {
    if (!set) return null;
    const factor = view.scale / set.view.scale;
    /** @type {Pair} */
    const offset = [(set.view.x - view.x) * view.scale, (set.view.y - view.y) * view.scale];
    if (factor > mostMagnification || Math.hypot(...offset) > farthestPixels) return null;
    return { set, scale: [factor, factor], offset, lapShift: 0 };
}

/**
 * Adds a trail, and the glow round its fresh part.
 * @param {Frame} frame
 * @param {LineDraw & Required<Pick<LineDraw, "trail" | "fresh">>} draw
 * @param {?PlacedLines} glowLines
 * @param {DisplayList} list
 */
function addTrail({ style, moment }, draw, glowLines, list) {
    list.inks.push(draw);
    if (!glowLines) return;
    const { trail, fresh } = draw;
    const freshPart = { ...trail, length: fresh.length, oldest: Math.min(trail.oldest, fresh.length) };
    list.glows.push({ ...glowLines, ink: style.ink("glow", moment), trail: freshPart, fresh });
}

/**
 * @param {Frame} frame
 * @param {DisplayList} list
 */
export function addSource({ description, style, moment, view, sets }, list) {
    const gridPixels = description.quanta.source * view.scale;
    const opacity = clamp((coarsestSourcePixels - gridPixels) / (coarsestSourcePixels - 1), 0, 1);
    for (const name of /** @type {const} */ (["source", "backdrop", "dots"])) {
        const lines = placed(sets[name], view);
        const ink = style.ink(name, moment);
        ink.colour[3] *= opacity;
        if (lines) list.guides.push({ ...lines, ink });
    }
}

/**
 * @param {Frame} frame
 * @param {DisplayList} list
 */
export function addPlaneCurve(frame, list) {
    const { description, style, moment, view, sets } = frame;
    const lines = placed(sets.curve, view);
    if (!lines) return;
    list.inks.push({ ...lines, ink: style.ink("series", moment) });
    // A finished trail stands still. Otherwise a speck would go on travelling where its two ends overlap.
    const trail = moment.finished >= 1 ? { ...frame.trail, time: 1 } : frame.trail;
    const fresh = style.fresh(moment, trail.length, description.penSpeed * view.scale);
    addTrail(frame, { ...lines, ink: style.ink("trail", moment), trail, fresh }, placed(sets.glow, view), list);
}

/**
 * The width keeps a dense line's tones. src/views/layers/dense_layer.cpp explains the rules.
 * @param {Frame} frame
 * @param {DenseLine} dense
 * @param {number} ownWidth
 * @param {number} shortening How many times as long the whole line is as this one.
 */
function denseStyle({ description, rules, style, size, view }, dense, ownWidth, shortening) {
    const limits = rules.dense;
    const pixel = style.sized(style.look.pixel);
    const tonalWidth = dense.width * view.scale;
    const fittedWidth = dense.width * fittedScale(description.camera, size, rules);
    const widest = Math.max(limits.widestInDive * pixel, limits.mostGrowthInDive * fittedWidth);
    let width = tonalWidth;
    if (width > widest) width = lerp(limits.widthInDeepDive * pixel, widest, Math.sqrt(widest / width));
    width = dense.keepsWidth ? ownWidth : Math.min(width * shortening, Math.max(width, limits.widestScribble * pixel));
    const givesTones = tonalWidth < limits.widestTonalWidth * Math.max(1, pixel) &&
        width < limits.widestStripe * Math.max(1, pixel) && width < limits.mostExtraInk * tonalWidth * shortening;
    return { width, givesTones };
}

/**
 * @param {Frame} frame
 * @param {DenseLine} dense
 * @param {DisplayList} list
 */
export function addDenseLine(frame, dense, list) {
    const { rules, style, moment, view, sets } = frame;
    const lines = placed(sets.curve, view);
    if (!lines) return;
    const speed = interpolate(dense.speeds.terms, dense.speeds.values, moment.terms);
    const ownInk = style.ink(dense.isTrail ? "trail" : "series", moment);
    const { width, givesTones } = denseStyle(frame, dense, ownInk.width, speed > 0 ? dense.wholeSpeed / speed : 1);
    const ink = { ...ownInk, width };
    const trail = dense.startsWhole ? { ...frame.trail, oldest: Math.min(frame.trail.length, 1) } : frame.trail;
    const isWhole = !dense.isTrail || (trail.oldest >= 1 && trail.fade === 0);
    const draw = { ...lines, ink, trail: isWhole ? undefined : trail };
    if (givesTones && frame.canAddTones) list.dense = { draw, curveLength: speed * view.scale };
    else list.inks.push(draw);

    // The newest part is drawn again as an ordinary trail, so that the eye finds the pen.
    const fresh = style.fresh(moment, trail.length, rules.dense.freshInSpeeds * speed * view.scale);
    if (!dense.isTrail || fresh.swell + fresh.shine === 0) return;
    const freshPart = { ...trail, oldest: Math.min(trail.oldest, fresh.length) };
    addTrail(frame, { ...lines, ink, trail: freshPart, fresh }, placed(sets.glow, view), list);
}

/**
 * The line from the tip to the start of the graph, and the dot there.
 * @param {Frame} frame
 * @param {number} graphStart
 * @param {DisplayList} list
 */
function addGraphPen({ style, moment, view, tip }, graphStart, list) {
    /** @type {(x: number) => number} */
    const pixelsOf = (x) => clamp((x - view.x) * view.scale, -view.width, view.width);
    const y = (tip[1] - view.y) * view.scale;
    /** @type {(from: number, name: InkName) => LineDraw} */
    const lineFrom = (from, name) => {
        const lines = new LineBuilder(view);
        lines.add(pixelsOf(from), y, pixelsOf(graphStart), y, 0, 1, 0);
        return { set: lines.finish(), scale: [1, 1], offset: [0, 0], lapShift: 0, ink: style.ink(name, moment) };
    };
    list.guides.push(lineFrom(tip[0], "guide"));
    list.inks.push(lineFrom(graphStart, "tip"));
}

/**
 * In the wave view, a line's age is its distance to the right of the chain.
 * @param {Frame} frame
 * @param {DisplayList} list
 */
export function addGraph(frame, list) {
    const { description, rules, style, moment, size, view, sets, trail } = frame;
    const layout = waveLayout(description.camera, size, rules);
    const periods = clamp(trail.length, 1, rules.wave.mostPeriods);
    const lapShift = layout.width / periods * view.scale;
    /** @type {(set: LineSet | undefined) => ?PlacedLines} */
    const laidOut = (set) => {
        if (!set || lapShift > farthestPixels) return null;
        const left = (layout.start - view.x) * view.scale + fraction(trail.time) * lapShift;
        const upwards = view.scale / set.view.scale;
        return { set, scale: [-lapShift / graphPeriodWidth, upwards], offset: [left, -view.y * view.scale], lapShift };
    };
    const [curve, source] = [laidOut(sets.curve), laidOut(sets.sourceGraph)];
    if (curve && source) {
        const whole = { time: trail.time, length: periods, oldest: periods, fade: 0 };
        list.guides.push({ ...source, ink: style.ink("sourceGraph", moment), trail: whole });
        list.guides.push({ ...curve, ink: style.ink("seriesGraph", moment), trail: whole });
        const drawn = { ...trail, oldest: Math.min(trail.length, trail.time, periods) };
        const fresh = style.fresh(moment, trail.length, 2 * lapShift, periods);
        addTrail(frame, { ...curve, ink: style.ink("trail", moment), trail: drawn, fresh }, laidOut(sets.glow), list);
    }
    addGraphPen(frame, layout.start, list);
}
