// Turns the playback's present state into a display list.
import { extendedDown, movedView, restingView, surroundingView } from "./camera.js";
import { ChainCuller } from "./chain_culler.js";
import { addDenseLine, addGraph, addPlaneCurve, addSource } from "./line_layers.js";
import { LineWorker } from "./line_worker.js";
import { lerp, orElse } from "./numbers.js";
import { Playback } from "./playback.js";
import { Style } from "./style.js";

/** Lines stay within so many pixels of their curve. A dense line that is finer than a pixel gives only tones. */
const linePixels = 0.2;
const denseLinePixels = 0.5;
/** The wave view's graph is cut as a whole, so it gets no finer beyond this zoom. */
const deepestGraphZoom = 64;

/**
 * @param {Playback} playback
 * @param {Moment} moment
 * @returns {TrailWindow}
 */
function trailWindow({ slide, choices }, { time, finished }) {
    const ownLength = orElse(choices.trail, slide.description.trail);
    // During a held ending, the trail grows to a whole period and stops fading.
    const length = lerp(ownLength, Math.max(ownLength, 1), finished);
    const fade = orElse(choices.fade, slide.description.fade) * (1 - finished);
    return { time, length, fade, oldest: Math.min(length, time, 1) };
}

export class Composer {
    /**
     * @param {Rules} rules
     * @param {LineWorker} worker
     */
    constructor(rules, worker) {
        this.rules = rules;
        this.worker = worker;
        this.culler = new ChainCuller(rules.chain);
    }

    /**
     * @param {Playback} playback
     * @param {ScreenLayout} screen
     * @param {boolean} canAddTones
     */
    compose(playback, { size, covered, density }, canAddTones) {
        const { rules } = this;
        const { slide, choices } = playback;
        const { description } = slide;
        const style = new Style(description.looks[playback.theme()], rules, size, density);
        const wanted = playback.moment();
        // The chain keeps the N of the lines that are shown, so that its tip stays on the trail.
        const shown = this.worker.curves === slide.curves ? this.worker.lines : null;
        const moment = { ...wanted, terms: shown ? shown.request.terms : wanted.terms };

        const resting = restingView(description, choices, size, rules);
        const chains = slide.sumChains(moment.time, moment.terms, resting.scale * moment.zoom);
        const joint = orElse(choices.joint, orElse(description.camera.joint, Infinity));
        const camera = movedView(resting, moment, chains[0].joint(joint), rules);
        const view = extendedDown(camera, covered);
        const request = this.requestFor(playback, wanted, style, resting, view);
        const lines = this.worker.linesFor(slide.curves, description.smoothing, request);

        const inks = style.chainInks(moment, orElse(choices.terms, description.terms));
        const chain = { ...this.culler.cull(chains, view), inks, largestHead: style.sized(style.look.largestHead) };
        /** @type {DisplayList} */
        const list = { view, look: style.look, dense: null, guides: [], glows: [], chain, inks: [] };
        const trail = trailWindow(playback, moment);
        const sets = lines ? lines.sets : {};
        const tip = chains[0].tip();
        const frame = { description, rules, style, moment, size, view, trail, tip, sets, canAddTones };
        addSource(frame, list);
        if (description.wave) addGraph(frame, list);
        else if (description.dense) addDenseLine(frame, description.dense, list);
        else addPlaneCurve(frame, list);
        return { list, style, moment, resting, camera, hasLines: lines !== null };
    }

    /**
     * @param {Playback} playback
     * @param {Moment} moment
     * @param {Style} style
     * @param {View} resting
     * @param {View} view
     * @returns {LineRequest}
     */
    requestFor(playback, { terms }, style, resting, view) {
        const { jump, dense, wave } = playback.slide.description;
        const { glow } = style.look.inks;
        const surrounding = surroundingView(view);
        return {
            terms,
            view: surrounding,
            theme: playback.theme(),
            lift: Math.min(jump.factor / terms, jump.longest),
            tolerance: dense && dense.width * surrounding.scale < 1 ? denseLinePixels : linePixels,
            glowTolerance: glow.colour[3] > 0 ? style.sized(glow.widths) * this.rules.glowTolerance : 0,
            graphScale: wave ? Math.min(surrounding.scale, deepestGraphZoom * resting.scale) : 0,
        };
    }
}
