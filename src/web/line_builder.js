// Collects the lines of a LineSet.
//
// A record holds the two ends of a line, the time at which it begins as 64 bits, its duration and its colour. The
// shader joins each line to the record before it. So each run of lines starts with a record that is not drawn. Its
// duration is 0, unless the run is a closed loop. Then it is a copy of the run's last line, with the duration negated.
import { ItemList, mostItems, wordsInItem } from "./item_list.js";

/** A series closes a stroke only to within its error. */
const widestSeam = 0.75;
/** All lines of a smaller loop may cover one pixel. If each continued another, none would draw it. */
const smallestJoinedLoop = 16;

/**
 * Splits a time from 0 to 1 into two words, the low one first.
 * @param {number} time
 * @returns {Pair}
 */
export function timeWords(time) {
    const high = Math.floor(time * 2 ** 32);
    return [Math.floor((time * 2 ** 32 - high) * 2 ** 32), high];
}

export class LineBuilder {
    /**
     * @param {View} view
     * @param {number} [budget] The most records that there may be.
     */
    constructor(view, budget = mostItems) {
        this.view = view;
        this.budget = budget;
        this.list = new ItemList();
        /** @type {number[]} */
        this.begins = [];
        this.isInOrder = true;
        /** The first word of the record that starts the present run, and the time at which its last line ends. */
        this.runStart = 0;
        this.runEnd = NaN;
    }

    isFull() {
        return this.list.count + 2 > this.budget;
    }

    /**
     * A line that begins when the last one ended continues that one.
     * @param {number} x0
     * @param {number} y0
     * @param {number} x1
     * @param {number} y1
     * @param {number} begin
     * @param {number} end
     * @param {number} colour
     */
    add(x0, y0, x1, y1, begin, end, colour) {
        if (begin !== this.runEnd) this.startRun(begin);
        const { list } = this;
        const at = list.add(x0, y0, x1, y1);
        [list.words[at], list.words[at + 1]] = timeWords(begin);
        list.floats[at + 2] = end - begin;
        list.words[at + 3] = colour;
        this.begins.push(begin);
        this.runEnd = end;
    }

    /** @param {number} begin */
    startRun(begin) {
        this.closeLoop();
        if (begin < this.runEnd) this.isInOrder = false;
        this.runStart = wordsInItem * this.list.count;
        this.list.add(0, 0, 0, 0);
        this.begins.push(begin);
    }

    closeLoop() {
        const { floats, words, count } = this.list;
        const first = this.runStart + wordsInItem;
        const last = wordsInItem * (count - 1);
        /** @type {(at: number) => number} */
        const fromStart = (at) => Math.hypot(floats[at] - floats[first], floats[at + 1] - floats[first + 1]);
        if (last <= first || fromStart(last + 2) > widestSeam) return;
        let isLarge = false;
        for (let at = first; at <= last && !isLarge; at += wordsInItem) isLarge = fromStart(at) > smallestJoinedLoop;
        if (!isLarge) return;
        words.copyWithin(this.runStart, last, last + wordsInItem);
        floats[this.runStart + 6] *= -1;
    }

    /** @returns {LineSet} */
    finish() {
        this.closeLoop();
        const { words, count } = this.list;
        const begins = this.isInOrder ? Float64Array.from(this.begins) : null;
        return { items: { words, count }, view: this.view, begins };
    }
}
