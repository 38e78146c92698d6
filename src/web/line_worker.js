// Asks a worker for lines, so that the page never waits for them. The worker runs the same script as the page.
import { LineMaker } from "./line_maker.js";

/**
 * @typedef {object} LineOrder
 * @property {LineRequest} request
 * @property {boolean} allowsDraft
 * @property {?{curves: Curves, smoothing: Smoothing}} slide It is null if the slide is that of the last order.
 */

/** @returns {(order: LineOrder) => Lines} */
function orderTaker() {
    /** @type {LineMaker} */
    let maker;
    return ({ request, allowsDraft, slide }) => {
        if (slide) maker = new LineMaker(slide.curves, slide.smoothing);
        return maker.make(request, allowsDraft);
    };
}

/** The worker's side. */
export function serveLines() {
    const take = orderTaker();
    self.onmessage = (event) => {
        const lines = take(event.data);
        const transfer = Object.values(lines.sets).flatMap((set) => (set ? [set.items.words.buffer] : []));
        self.postMessage(lines, { transfer });
    };
}

/** The page's side. One order is under way at a time, and only the latest request is remembered meanwhile. */
export class LineWorker {
    /**
     * @param {string} script
     * @param {() => void} onLines Is called when new lines have arrived.
     */
    constructor(script, onLines) {
        this.onLines = onLines;
        /** @type {?Curves} The curves that the worker has, and that `lines` belong to. */
        this.curves = null;
        /** @type {?Lines} */
        this.lines = null;
        this.isBusy = false;
        /** @type {(order: LineOrder) => void} */
        this.send = () => {};
        try {
            const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
            worker.onmessage = (event) => this.receive(event.data);
            worker.onerror = () => this.doWithoutWorker();
            this.send = (order) => worker.postMessage(order);
        } catch {
            this.doWithoutWorker();
        }
    }

    /** A page that embeds this one may forbid workers. The lines are then made between frames. */
    doWithoutWorker() {
        const take = orderTaker();
        this.send = (order) => setTimeout(() => this.receive(take(order)));
        this.curves = null;
        this.receive(null);
    }

    /** @param {?Lines} lines */
    receive(lines) {
        this.lines = lines;
        this.isBusy = false;
        this.onLines();
    }

    /**
     * Returns the latest lines of these curves, and orders better ones if those do not answer the request.
     * @param {Curves} curves
     * @param {Smoothing} smoothing
     * @param {LineRequest} request
     */
    linesFor(curves, smoothing, request) {
        const isNewSlide = curves !== this.curves;
        const lines = isNewSlide ? null : this.lines;
        const isAnswered = lines !== null && JSON.stringify(lines.request) === JSON.stringify(request);
        if (this.isBusy || (lines && isAnswered && !lines.isDraft)) return lines;
        this.isBusy = true;
        this.curves = curves;
        this.lines = lines;
        this.send({ request, allowsDraft: !isAnswered, slide: isNewSlide ? { curves, smoothing } : null });
        return lines;
    }
}
