// Makes all the lines of a slide for one view. It usually runs in a worker, since a table may take a second to build.
import { truncated } from "./curves.js";
import { InverseFft } from "./fft.js";
import { mostItems } from "./item_list.js";
import { LineBuilder } from "./line_builder.js";
import { clamp } from "./numbers.js";
import { SeriesTable } from "./series_table.js";
import { linesOfSegments, segmentsOf } from "./source_lines.js";
import { Octaves } from "./table_plan.js";
import { penAlwaysDown, Tessellator } from "./tessellate.js";

/** The lines of the wave view's graph have their time, multiplied by this, as their x. */
export const graphPeriodWidth = 1024;
const mostGraphLines = 1 << 16;

/** Dropping terms may move the curve by so many pixels, and so may interpolating its table. */
const tablePixels = 0.04;
/** A draft has no higher octaves than this. It is made only if it is usually within `draftPixels` of the curve. */
const draftOctave = 13;
const draftPixels = 8;
/** Tables with fewer samples than this, all together, are quick enough to need no draft. */
const quickSamples = 1 << 18;

/**
 * @param {Chain} chain
 * @param {LineRequest} request
 * @returns {import("./tessellate.js").Pen}
 */
function penOf(chain, { lift, theme }) {
    const times = lift > 0 ? chain.penTimes.map((time) => clamp(time, lift, 1 - lift)) : chain.penTimes;
    return { times, colours: chain.penColours[theme] };
}

/**
 * Lines that would not fit in the budget are made again, more coarsely.
 * @param {{curve: import("./tessellate.js").Curve, pen: import("./tessellate.js").Pen}[]} curves
 * @param {View} view
 * @param {number} tolerance
 * @param {number} budget
 * @returns {LineSet}
 */
function cutWithinBudget(curves, view, tolerance, budget) {
    const lines = new LineBuilder(view, budget);
    const tessellator = new Tessellator(lines, tolerance);
    for (const { curve, pen } of curves) tessellator.add(curve, pen);
    const coarsestTolerance = 1000;
    if (lines.isFull() && tolerance < coarsestTolerance) return cutWithinBudget(curves, view, 6 * tolerance, budget);
    return lines.finish();
}

export class LineMaker {
    /**
     * @param {Curves} curves
     * @param {Smoothing} smoothing
     */
    constructor(curves, smoothing) {
        this.curves = curves;
        this.smoothing = smoothing;
        this.segments = {
            source: segmentsOf(curves.source), backdrop: segmentsOf(curves.backdrop), dots: segmentsOf(curves.dots),
        };
        /** @type {?{terms: number, error: number, tables: SeriesTable[]}} The last tables that were no draft. */
        this.exact = null;
    }

    /**
     * @param {LineRequest} request
     * @param {boolean} allowsDraft
     * @returns {Lines}
     */
    make(request, allowsDraft) {
        const { tables, isDraft } = this.tablesFor(request, allowsDraft);
        for (const table of tables) table.setTolerance(tablePixels / request.view.scale);
        const curves = request.graphScale > 0 ? this.graph(request, tables[0]) : this.planeCurves(request, tables);
        return { request, isDraft, sets: { ...this.guides(request), ...curves } };
    }

    /**
     * @param {LineRequest} request
     * @param {SeriesTable[]} tables
     * @returns {Lines["sets"]}
     */
    planeCurves(request, tables) {
        const { view, tolerance, glowTolerance } = request;
        const curves = tables.map((curve, index) => ({ curve, pen: penOf(this.curves.chains[index], request) }));
        return {
            curve: cutWithinBudget(curves, view, tolerance, mostItems),
            glow: glowTolerance > 0 ? cutWithinBudget(curves, view, glowTolerance, mostItems) : undefined,
        };
    }

    /**
     * @param {LineRequest} request
     * @param {boolean} allowsDraft
     */
    tablesFor({ terms, view }, allowsDraft) {
        const tolerance = tablePixels / view.scale;
        const hasSameTerms = this.exact !== null && this.exact.terms === terms;
        if (this.exact && hasSameTerms && this.exact.error <= tolerance)
            return { tables: this.exact.tables, isDraft: false };

        const chains = this.curves.chains.map((chain) => truncated(chain, terms, this.smoothing));
        const octaves = chains.map((chain) => new Octaves(chain));
        // A reader who has begun to zoom in will probably go on, so the second tables serve every zoom.
        let plans = octaves.map((sizes) => sizes.plan(hasSameTerms ? 0 : tolerance));
        const isSlow = plans.reduce((samples, plan) => samples + 2 ** plan.bits, 0) > quickSamples;
        const isDraft = allowsDraft && isSlow && !hasSameTerms &&
            octaves.every((sizes) => sizes.usualError(draftOctave) * view.scale < draftPixels);
        if (isDraft) plans = octaves.map((sizes) => sizes.plan(tolerance, draftOctave));

        this.exact = null; // The old tables may be large, so they go first.
        const fft = new InverseFft(2 ** plans.reduce((bits, plan) => Math.max(bits, plan.bits), 0));
        const tables = chains.map((chain, index) => new SeriesTable(chain, octaves[index], plans[index], fft));
        const error = plans.reduce((most, plan) => Math.max(most, plan.error), 0);
        if (!isDraft) this.exact = { terms, tables, error };
        return { tables, isDraft };
    }

    /**
     * @param {LineRequest} request
     * @returns {Lines["sets"]}
     */
    guides({ view, tolerance }) {
        const { source, backdrop, dots } = this.segments;
        return {
            source: linesOfSegments(source, view, tolerance),
            backdrop: linesOfSegments(backdrop, view, tolerance),
            dots: linesOfSegments(dots, view, tolerance),
        };
    }

    /**
     * One period of the height of the tip, and of the source.
     * @param {LineRequest} request
     * @param {SeriesTable} table
     * @returns {Lines["sets"]}
     */
    graph({ graphScale, tolerance, glowTolerance }, table) {
        const view = { x: 0, y: 0, scale: graphScale, width: Infinity, height: Infinity };
        /** @type {import("./tessellate.js").Curve} */
        const curve = {
            at(time, point) {
                table.at(time, point);
                point[0] = time * graphPeriodWidth / graphScale;
            },
            deviation: (level, time, length) => table.deviation(level, time, length),
        };
        const heights = [{ curve, pen: penAlwaysDown }];

        const source = new LineBuilder(view);
        const { samples } = this.curves;
        samples.forEach(({ points }, index) => {
            const [begin, end] = [index / samples.length, (index + 1) / samples.length];
            const next = samples[(index + 1) % samples.length].points;
            source.add(begin * graphPeriodWidth, points[1] * graphScale, end * graphPeriodWidth, next[1] * graphScale,
                begin, end, 0);
        });
        return {
            curve: cutWithinBudget(heights, view, tolerance, mostGraphLines),
            glow: glowTolerance > 0 ? cutWithinBudget(heights, view, glowTolerance, mostGraphLines) : undefined,
            sourceGraph: source.finish(),
        };
    }
}
