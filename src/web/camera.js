// Which part of the plane a frame shows. src/views/camera.cpp does the same for the program.
import { orElse } from "./numbers.js";

/**
 * @param {{low: Pair, high: Pair}} bounds
 * @param {Size} size
 * @param {Rules} rules
 */
export function fittedScale({ low, high }, size, rules) {
    const tightest = Math.max((high[0] - low[0]) / size.width, (high[1] - low[1]) / size.height);
    return tightest > 0 ? rules.fittedShare / tightest : size.height / 2;
}

/**
 * Where the wave view's graph lies, and the bounds that hold it and the chain.
 * @param {{low: Pair, high: Pair}} bounds
 * @param {Size} size
 * @param {Rules} rules
 * @returns {{start: number, width: number, low: Pair, high: Pair}}
 */
export function waveLayout({ low, high }, size, rules) {
    const height = high[1] - low[1];
    const chainSize = Math.max(high[0] - low[0], height) || 1;
    const wholeWidth = Math.max(height * size.width / size.height, chainSize / rules.wave.mostForChain);
    const start = high[0] + rules.wave.gap * wholeWidth;
    return { start, width: low[0] + wholeWidth - start, low, high: [low[0] + wholeWidth, high[1]] };
}

/**
 * The view at a zoom of 1, before anything has moved it.
 * @param {Description} description
 * @param {Choices} choices
 * @param {Size} size
 * @param {Rules} rules
 * @returns {View}
 */
export function restingView({ camera, wave }, choices, size, rules) {
    const bounds = wave ? waveLayout(camera, size, rules) : camera;
    const [x, y] = camera.centre || bounds.low.map((low, axis) => (low + bounds.high[axis]) / 2);
    const span = orElse(choices.span, camera.span);
    let scale = span === null ? fittedScale(bounds, size, rules) : size.height / span;
    // A span that was chosen for a wide picture would cut off the drawing's sides on a phone.
    if (camera.showsWholeWidth && choices.span === undefined)
        scale = Math.min(scale, size.width / (camera.high[0] - camera.low[0]));
    return { x, y, scale, width: size.width, height: size.height };
}

/**
 * @param {View} resting
 * @param {Moment} moment
 * @param {Pair} followed
 * @param {Rules} rules
 * @returns {View}
 */
export function movedView(resting, moment, followed, rules) {
    const view = { ...resting, x: orElse(moment.x, resting.x), y: orElse(moment.y, resting.y) };
    view.scale *= moment.zoom;
    if (moment.follow === 0) return view;
    // Dividing by the zoom makes the joint drift evenly to the middle of the screen while the camera dives.
    const remaining = (1 - moment.follow) / Math.max(1, moment.zoom) ** Math.min(1, moment.follow / rules.followLeadIn);
    view.x = followed[0] + (view.x - followed[0]) * remaining;
    view.y = followed[1] + (view.y - followed[1]) * remaining;
    return view;
}

/**
 * The same view, with so many more pixels below it.
 * @param {View} view
 * @param {number} pixels
 * @returns {View}
 */
export function extendedDown(view, pixels) {
    return { ...view, y: view.y - pixels / 2 / view.scale, height: view.height + pixels };
}

/**
 * A larger view with a rounded scale and centre. Lines that are made for it serve many frames, and still cover the
 * picture while the next ones are being made.
 * @param {View} view
 * @returns {View}
 */
export function surroundingView(view) {
    const scale = 2 ** (Math.ceil(2 * Math.log2(view.scale)) / 2);
    const gridPixels = Math.max(view.width, view.height) / 4;
    const grid = gridPixels / scale;
    return {
        x: Math.round(view.x / grid) * grid,
        y: Math.round(view.y / grid) * grid,
        scale,
        width: Math.SQRT2 * view.width + 4 * gridPixels,
        height: Math.SQRT2 * view.height + 4 * gridPixels,
    };
}
